using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Specimens;

/// <summary>Test results as places on one family's paper.</summary>
internal sealed class PaperSample
{
    public PaperSample(TestResults results, Family family)
    {
        Paper = new(family);
        double least = results.Values.Concat(results.Survivors).Min();
        if (Paper.IsLogarithmic && least <= 0)
        {
            throw new ArgumentException(
                Require.Text($"One result is {least}, but a {family} law holds only values above 0. ")
                    + "Correct it, or use Family.Normal."
            );
        }
        Broken = [.. results.Values.Select(Paper.Place)];
        Unbroken = [.. results.Survivors.Select(Paper.Place)];
    }

    public Paper Paper { get; }

    public double[] Broken { get; }

    public double[] Unbroken { get; }

    public double Mean => Broken.Mean();

    /// <summary>The sum of the squared distances of the broken specimens from their mean.</summary>
    public double Squares => Broken.PopulationVariance() * Broken.Length;

    public double LogLikelihood(double location, double scale)
    {
        double sum = -Broken.Length * Math.Log(scale);
        foreach (double place in Broken)
            sum += Paper.LogDensity((place - location) / scale);
        foreach (double place in Unbroken)
            sum += Paper.LogSurvival((place - location) / scale);
        return sum > -Likelihood.Impossible ? sum : -Likelihood.Impossible;
    }

    public TestFit Fit(IReadOnlyList<string> warnings)
    {
        // The search runs on numbers of the order of 1.
        double centre = Broken.Concat(Unbroken).Mean();
        double spread = Broken.Concat(Unbroken).PopulationStandardDeviation();
        double Location(double[] point) => centre + (spread * point[0]);
        double Scale(double[] point) => spread * Math.Exp(point[1]);
        var likelihood = new Likelihood(point => -2 * LogLikelihood(Location(point), Scale(point)), [0, 0]);

        bool hasClosedForm = Paper.IsNormal && Unbroken.Length == 0;
        double[] best = hasClosedForm ? [0, 0] : likelihood.Best;
        FittedParameter Parameter((string Name, Func<double, double, double> Of) parameter)
        {
            double At(double[] point) => parameter.Of(Location(point), Scale(point));
            double error = likelihood.ErrorOf(At)
                ?? throw new ArithmeticException(
                    $"The {Paper.Family} likelihood of these results has no clear peak. Add tests that broke."
                );
            return new(parameter.Name, At(best), error);
        }

        // On a logarithmic paper, the density of x is that of ln x over x.
        double logLikelihood = LogLikelihood(Location(best), Scale(best)) - (Paper.IsLogarithmic ? Broken.Sum() : 0);
        var law = Paper.Law(Location(best), Scale(best)).Warn(warnings);
        return new(Paper.Family, law, [.. Paper.Parameters().Select(Parameter)], logLikelihood);
    }
}
