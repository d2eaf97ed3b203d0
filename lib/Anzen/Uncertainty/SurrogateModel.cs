using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty.Surrogates;

namespace Anzen.Uncertainty;

/// <summary>
/// A Gaussian process that stands in for a model of which only some runs are known. Every interval that it gives
/// includes its own error.
/// </summary>
public sealed class SurrogateModel : IDiagnosed
{
    private const long UsualCalls = 20_000;

    private readonly Variable[] _variables;
    private readonly Correlation[] _correlations;
    private readonly ValidatedFit _fit;

    /// <summary>Fits the surrogate to runs, and validates it. The runs need not follow the distributions.</summary>
    /// <param name="variables">The model's inputs.</param>
    /// <param name="inputs">The variables' values in each run, by name.</param>
    /// <param name="outputs">The output of each run.</param>
    /// <param name="correlations">Pairs that are not given are independent.</param>
    public SurrogateModel(
        IEnumerable<Variable> variables,
        IEnumerable<IReadOnlyDictionary<string, double>> inputs,
        IEnumerable<double> outputs,
        params IEnumerable<Correlation> correlations
    )
    {
        (_variables, _correlations) = ([.. variables.Distinct()], [.. correlations]);
        var joint = new LimitState(_ => 0, _variables, _correlations);
        if (joint.Variables.Except(_variables).FirstOrDefault() is { } stranger)
            throw new ArgumentException($"A correlation names '{stranger.Name}'. Add it to the variables.");

        var runs = Runs([.. inputs], [.. outputs]);
        _fit = DiagnosticWatch.Ignore(() => new ValidatedFit(_variables, runs));
        var ofRuns = DiagnosticLists.Gather(inputs as IDiagnosed, outputs as IDiagnosed);
        Diagnostics = DiagnosticLists.Join(_fit.Diagnostics, ofRuns, joint.Diagnostics);
        RunCount = runs.Length;
    }

    /// <summary>The inputs, in the order in which they were given.</summary>
    public IReadOnlyList<Variable> Variables => _variables.AsReadOnly();

    /// <summary>The number of runs.</summary>
    public int RunCount { get; }

    /// <summary>1 − Q²: the share of the runs' variance that it misses in five-fold cross-validation.</summary>
    public double ValidationError => _fit.Error;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The output at a point, with the interval in which a run there would fall.</summary>
    /// <param name="point">A value for each variable, by name.</param>
    public IntervalEstimate At(IReadOnlyDictionary<string, double> point)
    {
        var x = ValuesOf(point, "The point");
        var diagnostics = DiagnosticLists.Join([_fit.Space.CautionAt(x)], Diagnostics);
        return DiagnosticWatch.Report(() => _fit.At(x) with { Diagnostics = diagnostics });
    }

    /// <summary>The probability of failure, where the structure fails if a margin is 0 or less.</summary>
    /// <param name="margin">A function of the output and the variables, such as <c>(sag, x) => 0.035 - sag</c>.</param>
    /// <param name="otherVariables">Independent variables that only the margin uses, such as a strength.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    public ProbabilityEstimate Estimate(
        Func<double, VariableValues, double> margin,
        IEnumerable<Variable>? otherVariables = null,
        long seed = 1
    )
    {
        ArgumentNullException.ThrowIfNull(margin);
        var joint = new LimitState(_ => 0, _variables.Concat(otherVariables ?? []), _correlations);
        return DiagnosticWatch.Report(() =>
            new SurrogateFailure(_fit, joint, margin, seed)
                .Estimate(RunCount)
                .Carrying([.. Diagnostics, .. joint.Diagnostics])
        );
    }

    /// <summary>First-order and total Sobol indices. They are defined only for independent inputs.</summary>
    /// <param name="calls">How often the surrogate is evaluated. The model is never run.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    public SobolIndices Sobol(long calls = UsualCalls, long seed = 1) =>
        DiagnosticWatch.Report(() =>
        {
            var indices = AsModel().Sobol(calls, seed);
            return new SobolIndices(Shares(seed).Widen(indices, indices.First, indices.Total));
        });

    /// <summary>Shapley effects, which also hold under correlation.</summary>
    /// <inheritdoc cref="Sobol"/>
    public ShapleyEffects Shapley(long calls = UsualCalls, long seed = 1) =>
        DiagnosticWatch.Report(() =>
        {
            var effects = AsModel().Shapley(calls, seed);
            return new ShapleyEffects(Shares(seed).Widen(effects, effects.Effects));
        });

    /// <summary>The number of runs, the validation error and any warnings.</summary>
    public override string ToString()
    {
        string summary = Require.Text(
            $"A surrogate of {RunCount:N0} runs, with a validation error of {ValidationError:G2}."
        );
        return string.Join(' ', Diagnostics.Warnings().Prepend(summary));
    }

    private Model AsModel() => new(_fit.ValueAt, _variables, _correlations);

    private SurrogateShares Shares(long seed) =>
        new(_fit, new LimitState(_ => 0, _variables, _correlations), RunCount, Diagnostics, seed);

    private Run[] Runs(IReadOnlyDictionary<string, double>[] inputs, double[] outputs)
    {
        if (inputs.Length != outputs.Length)
        {
            throw new ArgumentException(
                $"There are inputs for {inputs.Length} runs, and outputs for {outputs.Length}. Give both for each run."
            );
        }

        Run Checked(int index) =>
            new(
                ValuesOf(inputs[index], $"Run {index + 1}"),
                Require.Finite(outputs[index], $"The output of run {index + 1}")
            );
        return [.. Enumerable.Range(0, inputs.Length).Select(Checked)];
    }

    private VariableValues ValuesOf(IReadOnlyDictionary<string, double> point, string subject)
    {
        double Value(Variable variable) =>
            point.TryGetValue(variable.Name, out double value) && double.IsFinite(value)
                ? value
                : throw new ArgumentException(
                    $"{subject} has no finite value for '{variable.Name}'. Give one for every variable."
                );
        return new(_variables, Array.ConvertAll(_variables, Value));
    }
}
