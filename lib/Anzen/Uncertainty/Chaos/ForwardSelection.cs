using Anzen.Numerics;

namespace Anzen.Uncertainty.Chaos;

/// <summary>A least-squares fit on a few of the candidate columns.</summary>
/// <param name="Columns">The chosen columns.</param>
/// <param name="Coefficients">Their coefficients.</param>
/// <param name="Error">
/// The mean squared leave-one-out error, with Chapelle's correction for ill-covered columns.
/// </param>
/// <param name="Score">The logarithm of that error, with a charge for each column that was picked from many.</param>
internal sealed record Selection(int[] Columns, double[] Coefficients, double Error, double Score);

/// <summary>
/// Sparse regression by orthogonal least squares: it adds the column that most reduces the residual, again and again,
/// and keeps the step with the best score. The first column is the constant.
/// </summary>
internal sealed class ForwardSelection
{
    private const int MostColumns = 200;
    private const int Patience = 15;

    /// <summary>A column is passed over when no more than this share of it is new.</summary>
    private const double LeastNovelty = 1e-6;

    /// <summary>The mean squared error, for outputs of unit variance, at which a fit counts as exact.</summary>
    private const double ExactError = 1e-20;

    private readonly double[][] _columns;
    private readonly double[] _residual;
    private readonly double[] _leverage;

    // For each column: its squared length, that of its part outside the chosen ones, and its product with the residual.
    private readonly double[] _length;
    private readonly double[] _novelty;
    private readonly double[] _alignment;

    // The chosen columns, an orthonormal basis of them, and each basis vector as a combination of those columns.
    private readonly List<int> _chosen = [];
    private readonly List<double[]> _basis = [];
    private readonly List<double[]> _recipes = [];

    private double[] _coefficients = [];
    private double _inverseTrace;

    private ForwardSelection(double[][] columns, double[] outputs)
    {
        _columns = columns;
        _residual = [.. outputs];
        _leverage = new double[outputs.Length];
        _length = Array.ConvertAll(columns, column => Vectors.LongDot(column, column));
        _novelty = [.. _length];
        _alignment = Array.ConvertAll(columns, column => Vectors.LongDot(column, outputs));
    }

    public static Selection Run(double[][] columns, double[] outputs)
    {
        var search = new ForwardSelection(columns, outputs);
        search.Add(0);
        var best = search.Current();
        int most = Math.Min(MostColumns, 2 * outputs.Length / 3);
        while (search._chosen.Count < Math.Min(most, best.Columns.Length + Patience) && best.Error > ExactError)
        {
            if (search.MostUseful() is not { } next)
                break;
            search.Add(next);
            var current = search.Current();
            best = current.Score < best.Score ? current : best;
        }
        return best;
    }

    private int? MostUseful()
    {
        int? best = null;
        double bestGain = 0;
        for (int j = 0; j < _columns.Length; j++)
        {
            double gain = _alignment[j] * _alignment[j] / _novelty[j];
            if (_novelty[j] > LeastNovelty * _length[j] && gain > bestGain)
                (best, bestGain) = (j, gain);
        }
        return best;
    }

    private void Add(int column)
    {
        var (direction, recipe) = Orthonormalise(column);
        double step = Vectors.LongDot(direction, _residual);
        Vectors.AddScaled(_residual, -step, direction);
        _coefficients = Vectors.Plus([.. _coefficients, 0], step, recipe);
        _inverseTrace += Vectors.Dot(recipe, recipe);
        for (int k = 0; k < direction.Length; k++)
            _leverage[k] += direction[k] * direction[k];
        for (int j = 0; j < _columns.Length; j++)
        {
            double overlap = Vectors.LongDot(direction, _columns[j]);
            _novelty[j] -= overlap * overlap;
            _alignment[j] -= overlap * step;
        }
        _chosen.Add(column);
        _basis.Add(direction);
        _recipes.Add(recipe);
    }

    private (double[] Direction, double[] Recipe) Orthonormalise(int column)
    {
        double[] direction = [.. _columns[column]];
        double[] recipe = Vectors.Axis(_chosen.Count + 1, _chosen.Count, 1);
        for (int j = 0; j < _basis.Count; j++)
        {
            double overlap = Vectors.LongDot(_basis[j], direction);
            Vectors.AddScaled(direction, -overlap, _basis[j]);
            Vectors.AddScaled(recipe, -overlap, _recipes[j]);
        }
        double length = Vectors.Norm(direction);
        return (Vectors.Times(direction, 1 / length), Vectors.Times(recipe, 1 / length));
    }

    private Selection Current()
    {
        int count = _residual.Length;
        double leaveOneOut = _residual.Zip(_leverage, (residual, own) => Math.Pow(residual / (1 - own), 2)).Average();
        double error = leaveOneOut * count / (count - _chosen.Count) * (1 + _inverseTrace);
        double charge = _chosen.Count * Math.Log(_columns.Length) / count;
        return new([.. _chosen], _coefficients, error, Math.Log(error) + charge);
    }
}
