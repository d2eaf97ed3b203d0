using Anzen.Numerics;
using Anzen.Reliability;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty;

/// <summary>An output that depends on uncertain inputs: what law does it have, and which inputs drive it?</summary>
public sealed class Model : IDiagnosed
{
    // A limit state already joins a formula to the joint law of its variables. Its sign plays no part here.
    private readonly LimitState _function;

    /// <summary>A model from a formula. Pairs of inputs with no correlation given are independent.</summary>
    public Model(Formula output, params IEnumerable<Correlation> correlations) => _function = new(output, correlations);

    /// <summary>A model from a plain function, which is called from one thread at a time.</summary>
    public Model(
        Func<VariableValues, double> output,
        IEnumerable<Variable> variables,
        params IEnumerable<Correlation> correlations
    ) => _function = new(output, variables, correlations);

    private Model(LimitState function) => _function = function;

    /// <summary>The inputs, in order of first appearance.</summary>
    public IReadOnlyList<Variable> Variables => _function.Variables;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => _function.Diagnostics;

    /// <summary>
    /// Quasi-random joint draws of some variables, which cover their ranges more evenly than random ones.
    /// </summary>
    public static IReadOnlyList<VariableValues> Draw(
        IEnumerable<Variable> variables,
        int count,
        long seed = 1,
        params IEnumerable<Correlation> correlations
    )
    {
        Require.Positive(count);
        var joint = new LimitState(Formula.Sum(variables), correlations);
        var points = new NormalPoints(joint.Dimension, seed, stream: 0);
        var draws = Enumerable.Range(0, count).Select(index => joint.Space.ToPhysical(points.Independent(index)));
        return draws.RestingOn(joint);
    }

    /// <summary>Declares that a plain function is safe to call from this many threads at once.</summary>
    public Model WithParallelCalls(int calls) => new(_function.WithParallelCalls(calls));

    /// <summary>The law of the output, from quasi-random calls of the model.</summary>
    /// <param name="calls">The most calls of the model that may be made.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="progress">Told of the calls so far, up to ten times a second.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public OutputLaw Output(
        long calls,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        CancellationToken cancellation = default
    ) =>
        DiagnosticWatch.Report(() =>
            OutputLaw.Of(new ModelRunner(_function, calls, progress, cancellation), calls, seed)
        );

    /// <summary>First-order and total Sobol indices. They are defined only for independent inputs.</summary>
    /// <inheritdoc cref="Output"/>
    public SobolIndices Sobol(
        long calls,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var runner = new ModelRunner(_function, calls, progress, cancellation);
        if (runner.IsCorrelated)
        {
            throw new InvalidOperationException(
                "Sobol indices need independent inputs, and these are correlated. "
                    + "Use Shapley, whose effects also hold under correlation."
            );
        }
        var analysis = new SensitivityAnalysis(runner, new SobolDesign(runner.Dimension), calls, seed);
        return DiagnosticWatch.Report(() => new SobolIndices(analysis.Run()));
    }

    /// <summary>Shapley effects, which split what inputs do together evenly among them.</summary>
    /// <inheritdoc cref="Output"/>
    public ShapleyEffects Shapley(
        long calls,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var runner = new ModelRunner(_function, calls, progress, cancellation);
        var design = new ShapleyDesign(runner.Dimension, runner.IsCorrelated ? runner.NormalCorrelation() : null);
        var analysis = new SensitivityAnalysis(runner, design, calls, seed);
        return DiagnosticWatch.Report(() => new ShapleyEffects(analysis.Run()));
    }
}
