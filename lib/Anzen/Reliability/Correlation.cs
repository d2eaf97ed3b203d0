namespace Anzen.Reliability;

/// <summary>The correlation of two variables. Pairs that are not given are independent.</summary>
/// <param name="First">One variable.</param>
/// <param name="Second">The other.</param>
/// <param name="Pearson">
/// Pearson's ρ of the variables themselves, from −1 to 1. With a <see cref="Rank"/>, it is that of their normal scores.
/// </param>
public sealed record Correlation(Variable First, Variable Second, double Pearson)
{
    /// <summary>Spearman's ρ, if the correlation was given as one.</summary>
    public double? Rank { get; private init; }

    /// <summary>
    /// A correlation of ranks, from −1 to 1. Any two continuous laws can have it, whatever their tails.
    /// </summary>
    public static Correlation Spearman(Variable first, Variable second, double rank)
    {
        double ofScores = 2 * Math.Sin(Math.PI * Numerics.Require.Within(rank, -1, 1) / 6);
        return new(first, second, ofScores) { Rank = rank };
    }
}
