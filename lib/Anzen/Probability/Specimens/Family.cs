namespace Anzen.Probability;

/// <summary>A family of laws with two parameters, to fit to test results.</summary>
public enum Family
{
    /// <summary>The normal law.</summary>
    Normal,

    /// <summary>The lognormal law.</summary>
    Lognormal,

    /// <summary>Weibull's law of smallest values, above 0.</summary>
    Weibull,

    /// <summary>Gumbel's law of largest values, which suits a load.</summary>
    Gumbel,
}
