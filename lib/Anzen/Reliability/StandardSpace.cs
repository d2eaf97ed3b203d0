using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;

namespace Anzen.Reliability;

/// <summary>
/// The map from independent standard normals u, through correlated ones z = Lu, to the user's variables x.
/// </summary>
internal sealed class StandardSpace
{
    private readonly Variable[] _variables;
    private readonly Correlation[] _correlations;
    private readonly Diagnostic? _repair;

    public StandardSpace(Variable[] variables, Distribution[] laws, Correlation[] correlations)
    {
        _variables = variables;
        _correlations = correlations;
        Laws = laws;
        if (correlations.Length > 0)
            (Factor, IsSingular, _repair) = CorrelationFactor.Of(variables, laws, correlations);
    }

    /// <summary>Whether the correlations leave some variables no freedom of their own.</summary>
    public bool IsSingular { get; }

    /// <summary>What every result must say of the variables and the correlations.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        field ??= DiagnosticLists.Join(DiagnosticLists.Gather(_variables), _repair is null ? [] : [_repair]);

    public Distribution[] Laws { get; }

    /// <summary>The rows of L, or null if the variables are independent.</summary>
    public double[][]? Factor { get; }

    /// <summary>The same space with one law replaced, and the same Pearson correlations.</summary>
    public StandardSpace With(int index, Distribution law) =>
        new(_variables, [.. Laws.Select((old, i) => i == index ? law : old)], _correlations);

    public double Correlated(ReadOnlySpan<double> u, int i) => Factor is null ? u[i] : Vectors.Dot(Factor[i], u);

    /// <summary>The normal scores of variable i for a block of points u.</summary>
    public void Correlate(Rows u, int i, Span<double> scores)
    {
        if (Factor is null)
        {
            u[i].CopyTo(scores);
            return;
        }
        scores.Clear();
        Blocks.Math.AddCombination(scores, Factor[i], u);
    }

    public VariableValues ToPhysical(double[] u)
    {
        double[] x = new double[u.Length];
        for (int i = 0; i < x.Length; i++)
            x[i] = Laws[i].FromStandardNormal(Correlated(u, i));
        return new(_variables, x);
    }

    /// <summary>The u of a point given by name. A variable that is left out stands at its median.</summary>
    public double[] ToStandard(IReadOnlyDictionary<string, double> point)
    {
        string[] names = Array.ConvertAll(_variables, variable => variable.Name);
        double[] scores = new double[names.Length];
        foreach (var (name, value) in point)
        {
            int i = Array.IndexOf(names, name);
            if (i < 0)
                throw new ArgumentException($"There is no variable '{name}'. Use one of: {string.Join(", ", names)}.");
            scores[i] = Laws[i].Sd == 0 ? 0 : Laws[i].ToStandardNormal(Require.Finite(value, name));
            if (!(Math.Abs(scores[i]) < StandardNormal.Reach))
                throw Require.Bad(name, value, "a value inside the variable's range");
        }
        if (Factor is not null)
            Vectors.SolveLower(Factor, scores);
        return scores;
    }

    /// <summary>Turns a gradient with respect to z into one with respect to u, in place.</summary>
    public void PullBack(Span<double> gradient)
    {
        for (int i = 0; Factor is not null && i < gradient.Length; i++)
        {
            Vectors.AddScaled(gradient, gradient[i], Factor[i].AsSpan(0, i));
            gradient[i] *= Factor[i][i];
        }
    }

    /// <summary>
    /// A unit normal in u as one in z, where each axis is one of the user's variables whatever their order.
    /// </summary>
    public VariableValues Importance(double[] normal)
    {
        if (Factor is null)
            return new(_variables, normal);
        double[] inZ = PushForward(normal);
        double length = Vectors.Norm(inZ);
        return new(_variables, length > 0 ? Vectors.Times(inZ, 1 / length) : inZ);
    }

    /// <summary>
    /// The inverse of <see cref="PullBack"/>. With a singular matrix many gradients in z give the same one in u, and
    /// this is the shortest of them.
    /// </summary>
    public double[] PushForward(double[] gradient)
    {
        const double Ridge = 1e-5;
        double[][] rows = Factor!;
        if (!IsSingular)
        {
            double[] exact = [.. gradient];
            Vectors.SolveUpper(rows, exact);
            return exact;
        }
        double Entry(int i, int j) => Vectors.Dot(rows[j], rows[i]) + (i == j ? Ridge : 0);
        return Triangular.Factorise(rows.Length, Entry)!.Solve([.. rows.Select(row => Vectors.Dot(row, gradient))]);
    }
}
