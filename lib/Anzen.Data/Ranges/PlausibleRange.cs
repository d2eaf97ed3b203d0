using System.Globalization;
using Anzen.Numerics;

namespace Anzen.Data.Ranges;

/// <summary>The values that a quantity can have, those that an engineer would mean, and the usual slips.</summary>
internal sealed class PlausibleRange
{
    /// <summary>The code of every caution about a value outside its plausible range.</summary>
    public const string Code = "input.implausible";

    private readonly Bound _least;
    private readonly Bound _most;
    private readonly double _low;
    private readonly double _high;
    private readonly string _unit;
    private readonly string _advice;
    private readonly (double Factor, string Slip)[] _slips;

    /// <summary>Reads one row of a table in data/ranges.</summary>
    public PlausibleRange(TableRow row)
    {
        Name = row["name"];
        _least = Bound.Parse(row["least"], double.NegativeInfinity);
        _most = Bound.Parse(row["most"], double.PositiveInfinity);
        _low = Bound.Parse(row["low"], _least.Value).Value;
        _high = Bound.Parse(row["high"], _most.Value).Value;
        _unit = row["unit"].Length > 0 ? " " + row["unit"] : "";
        _advice = row["advice"];
        _slips = [.. row["slips"].Split('|', StringSplitOptions.RemoveEmptyEntries).Select(ParseSlip)];
    }

    public string Name { get; }

    public bool IsPlausible(double value) => IsPossible(value) && value >= _low && value <= _high;

    /// <summary>Why the value cannot be, with the cure; null if it can.</summary>
    /// <param name="subject">What the sentence calls the value, as in "Parameter 'decay'".</param>
    /// <param name="value">In the unit of the range.</param>
    public string? Objection(string subject, double value)
    {
        if (IsPossible(value))
            return null;
        string?[] limits = [_least.Describe("above", "at least"), _most.Describe("below", "at most")];
        string wanted = string.Join(" and ", limits.OfType<string>());
        return $"{subject} is {Text(value)}, but must be {wanted}{_unit}. {Cure(value, "Correct it.")}";
    }

    /// <summary>A caution that suggests the likely slip; null if the value is plausible.</summary>
    public Diagnostic? Caution(string subject, double value)
    {
        if (IsPlausible(value))
            return null;
        string side = value > _high ? $"above {Text(_high)}" : $"below {Text(_low)}";
        return Diagnostic.Caution(
            Code,
            $"{subject} is {Text(value)}, and is seldom {side}. {Cure(value, "Check it.")}"
        );
    }

    private static (double, string) ParseSlip(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        return (double.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]);
    }

    private static string Digits(double value) =>
        Math.Abs(value) is >= 1e4 and < 1e15 ? Require.Text($"{value:N0}") : Require.Text($"{value:G4}");

    private bool IsPossible(double value)
    {
        bool isAboveLeast = _least.IsOpen ? value > _least.Value : value >= _least.Value;
        bool isBelowMost = _most.IsOpen ? value < _most.Value : value <= _most.Value;
        return isAboveLeast && isBelowMost;
    }

    private string Text(double value) => Digits(value) + _unit;

    /// <summary>The first slip whose correction makes the value plausible, and any advice.</summary>
    private string Cure(double value, string otherwise)
    {
        var guesses = _slips
            .Where(slip => IsPlausible(value * slip.Factor))
            .Select(slip => $"If it is {slip.Slip}, {Text(value * slip.Factor)} was meant.");
        string cure = $"{guesses.FirstOrDefault()} {_advice}".Trim();
        return cure.Length > 0 ? cure : otherwise;
    }

    /// <summary>A limit, which <c>&gt;</c> or <c>&lt;</c> before it excludes.</summary>
    private readonly record struct Bound(double Value, bool IsOpen)
    {
        public static Bound Parse(string cell, double ifEmpty)
        {
            if (cell.Length == 0)
                return new(ifEmpty, IsOpen: false);
            return new(double.Parse(cell.TrimStart('<', '>'), CultureInfo.InvariantCulture), cell[0] is '<' or '>');
        }

        public string? Describe(string open, string closed) =>
            double.IsFinite(Value) ? $"{(IsOpen ? open : closed)} {Digits(Value)}" : null;
    }
}
