using System.Globalization;

namespace Anzen.Notebooks;

/// <summary>A number as a source prints it. It is made from text, because the digits shown fix its rounding.</summary>
/// <param name="Value">The number.</param>
/// <param name="Rounding">Half a unit of the last printed digit.</param>
public readonly record struct Printed(double Value, double Rounding)
{
    /// <summary>Reads text such as <c>0.049</c> or <c>0.1238e-2</c>.</summary>
    public static Printed Parse(string text)
    {
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
            throw new FormatException($"'{text}' is not a printed number. Write it like 0.049 or 1.24e-3.");
        string[] parts = text.Trim().Split('e', 'E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return new(
            value,
            double.Parse(FormattableString.Invariant($"5e{exponent - decimals - 1}"), CultureInfo.InvariantCulture)
        );
    }

    /// <inheritdoc cref="Parse"/>
    public static implicit operator Printed(string text) => Parse(text);
}
