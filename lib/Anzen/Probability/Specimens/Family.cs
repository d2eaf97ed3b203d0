namespace Anzen.Probability;

/// <summary>A family of distributions with two parameters, to fit to test results.</summary>
public enum Family
{
    /// <summary>The normal distribution.</summary>
    Normal,

    /// <summary>The lognormal distribution.</summary>
    Lognormal,

    /// <summary>Weibull's distribution of smallest values, above 0.</summary>
    Weibull,

    /// <summary>Gumbel's distribution of largest values, which suits a load.</summary>
    Gumbel,
}
