using Anzen.Reliability;
using Anzen.Tests.Reliability;

namespace Anzen.Benchmarks;

/// <summary>
/// Monte Carlo and FORM beside OpenTURNS and numpy, with the answers of all three, so that like is timed against like.
/// </summary>
internal static class ReliabilityBenchmark
{
    private const int Samples = 20_000_000;

    public static void Run()
    {
        var peers = Peers.Run<Dictionary<string, Peer>>("peers.py");
        List<string> sampling =
        [
            "| Million samples/s | Anzen, "
                + "1 core | All cores | OpenTURNS | numpy | × OpenTURNS | × numpy | All cores / 1 |",
            "|---|--:|--:|--:|--:|--:|--:|--:|",
        ];
        List<string> form =
        [
            "| FORM, µs | Single start | OpenTURNS optimiser | × | Wide search | OpenTURNS FORM | × |",
            "|---|--:|--:|--:|--:|--:|--:|",
        ];
        List<string> answers =
        [
            "| Answers | pf, exact | Anzen | OpenTURNS | numpy | β, Anzen | OpenTURNS | Its best block and solver |",
            "|---|--:|--:|--:|--:|--:|--:|---|",
        ];
        (string Name, LimitState G, double? Probability) Standard(string name) =>
            (name, Problem.Named(name).LimitState, Problem.Named(name).Probability);
        (string Name, LimitState G, double? Probability)[] problems =
        [
            Standard("RP8"),
            Standard("RP14"),
            Standard("RP38"),
            ("Weibull, correlated Gumbels", MixedLaws.WeibullAndCorrelatedGumbels, null),
            ("Beta, gammas", MixedLaws.BetaAndGammas, null),
        ];
        foreach (var problem in problems)
        {
            var (g, peer) = (problem.G, peers?[problem.Name]);
            double one = Samples / 1e6 / Timing.Seconds(() => g.MonteCarlo(Samples, threads: 1));
            double all = Samples / 1e6 / Timing.Seconds(() => g.MonteCarlo(Samples));
            double single = 1e6 * Timing.Seconds(() => g.Form(FormSearch.SingleStart));
            double wide = 1e6 * Timing.Seconds(() => g.Form());
            sampling.Add(
                $"| {problem.Name} | {one:F0} | {all:F0} | {peer?.Openturns:F1} | {peer?.Numpy:F1} "
                    + $"| {one / peer?.Openturns:F0} | {one / peer?.Numpy:F1} | {all / one:F2} |"
            );
            form.Add(
                $"| {problem.Name} | {single:F1} | {peer?.Optimiser:F0} | "
                    + $"{peer?.Optimiser / single:F0} | {wide:F0} | {peer?.Form:F0} | {peer?.Form / wide:F0} |"
            );
            answers.Add(
                $"| {problem.Name} | {problem.Probability:G3} | "
                    + $"{g.MonteCarlo(Samples).FailureProbability:G3} | {peer?.OpenturnsPf:G3} | "
                    + $"{peer?.NumpyPf:G3} | {g.Form().Beta:F4} | {peer?.Beta:F4} | {peer?.Settings} |"
            );
        }
        Console.WriteLine(
            string.Join("\n\n", new[] { sampling, form, answers }.Select(table => string.Join('\n', table)))
        );
    }

    private sealed record Peer(
        double Openturns,
        double? Numpy,
        double Optimiser,
        double Form,
        double OpenturnsPf,
        double? NumpyPf,
        double Beta,
        string Settings
    );
}
