using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Calibration;

/// <summary>A design equation: the size z that the code demands, given each factor by its name.</summary>
public delegate double DesignEquation(Func<string, double> factor);

/// <summary>A safety index, how far noise or sampling may have moved it, and its diagnostics.</summary>
internal sealed record Safety(double Beta, double Error, IReadOnlyList<Diagnostic> Diagnostics)
{
    public static Safety Of(FormResult form) => new(form.Beta, form.BetaError ?? 0, form.Diagnostics);

    public static Safety Of(ProbabilityEstimate estimate)
    {
        double error = estimate.StandardError / StandardNormal.Density(estimate.Beta);
        return new(estimate.Beta, error, WithoutRemarkOnForm(estimate.Diagnostics));
    }

    public static Safety Of(Func<double> findBeta)
    {
        var (beta, diagnostics) = DiagnosticWatch.Collect(findBeta);
        return new(beta, 0, WithoutRemarkOnForm(diagnostics));
    }

    private static Diagnostic[] WithoutRemarkOnForm(IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Where(diagnostic => diagnostic.Code != ProbabilityEstimate.FormMisleads)];
}

/// <summary>One structure that a code must serve: how the code sizes it, and how safe each size is.</summary>
public sealed class DesignSituation : IDiagnosed
{
    private readonly Func<double, FormSearch, Safety> _safety;

    /// <summary>A situation whose β comes from FORM on the limit state of each size.</summary>
    public DesignSituation(string name, DesignEquation design, Func<double, LimitState> limitState, double weight = 1)
        : this(name, design, (z, search) => Safety.Of(limitState(z).Form(search)), weight) { }

    /// <summary>A situation whose β comes from any smooth function of the size.</summary>
    public DesignSituation(string name, DesignEquation design, Func<double, double> beta, double weight = 1)
        : this(name, design, (z, _) => Safety.Of(() => beta(z)), weight) { }

    internal DesignSituation(
        string name,
        DesignEquation design,
        Func<double, FormSearch, Safety> safety,
        double weight
    ) =>
        (Name, Design, _safety, Weight) = (
            name,
            design,
            safety,
            Require.NotNegative(weight, $"The weight of '{name}'")
        );

    /// <summary>The name under which results report it.</summary>
    public string Name { get; }

    /// <summary>How much it counts, relative to the others.</summary>
    public double Weight { get; }

    /// <summary>Those of the inputs that all its sizes share. Each size's result adds its own.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    internal DesignEquation Design { get; }

    /// <summary>
    /// A situation whose β is the true one of a simulation, as a system with several modes of failure needs. Use one
    /// seed for every size, as in <c>z => Frame(z).Estimate(0.01, seed: 1)</c>.
    /// </summary>
    public static DesignSituation Simulated(
        string name,
        DesignEquation design,
        Func<double, ProbabilityEstimate> estimate,
        double weight = 1
    ) => new(name, design, (z, _) => Safety.Of(estimate(z)), weight);

    internal Safety Assess(double size, FormSearch search)
    {
        try
        {
            var safety = _safety(Require.Finite(size), search);
            return double.IsFinite(safety.Beta)
                ? safety
                : throw new ArithmeticException(
                    Require.Text($"β is {safety.Beta}. Calibration needs a finite β: ")
                        + "give a load or the resistance an unbounded law."
                );
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or ArithmeticException)
        {
            throw new ArithmeticException(
                Require.Text($"In the situation '{Name}', at the size {size:G6}: {e.Message}"),
                e
            );
        }
    }
}
