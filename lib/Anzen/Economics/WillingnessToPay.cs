using Anzen.Numerics;

namespace Anzen.Economics;

/// <summary>
/// What a society is willing to pay to avert one statistical death (SWTP). Anzen has no default for it.
/// </summary>
public sealed record WillingnessToPay
{
    /// <summary>An amount, with its currency, the year of its prices and where it comes from.</summary>
    public WillingnessToPay(double amount, string currency, int year, string source)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(currency);
        ArgumentException.ThrowIfNullOrWhiteSpace(source);
        Require.Within(year, 1900, 2200);
        (Amount, Currency, Year, Source) = (Require.Positive(amount), currency, year, source);
    }

    /// <summary>The amount for one life.</summary>
    public double Amount { get; }

    /// <summary>Its currency.</summary>
    public string Currency { get; }

    /// <summary>The year of its prices.</summary>
    public int Year { get; }

    /// <summary>Where it comes from.</summary>
    public string Source { get; }

    /// <summary>All four, in a phrase.</summary>
    public override string ToString() => Require.Text($"{Amount:N0} {Currency} of {Year} a life ({Source})");
}
