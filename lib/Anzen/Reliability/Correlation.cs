namespace Anzen.Reliability;

/// <summary>The correlation of two variables. Pairs that are not given are independent.</summary>
/// <param name="First">One variable.</param>
/// <param name="Second">The other.</param>
/// <param name="Pearson">Pearson's ρ of the variables themselves, strictly between −1 and 1.</param>
public sealed record Correlation(Variable First, Variable Second, double Pearson);
