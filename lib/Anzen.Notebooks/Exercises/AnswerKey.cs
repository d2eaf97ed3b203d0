using System.Text.Json.Serialization;

namespace Anzen.Notebooks.Exercises;

/// <summary>What a master's solutions give for one student.</summary>
internal sealed record AnswerKey(string Assignment, string Student, IReadOnlyList<ExpectedAnswer> Answers);

/// <summary>The value to which a common mistake leads.</summary>
internal sealed record Mistake(double Value, string Hint)
{
    /// <summary>What an answer with this mistake still earns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Marks { get; init; }
}

/// <summary>The right value of one variable, with a relative tolerance.</summary>
internal sealed record ExpectedAnswer(
    string Name,
    double Value,
    int Marks,
    double Tolerance,
    IReadOnlyList<Mistake> Mistakes
)
{
    /// <summary>An answer within this many tolerances is close.</summary>
    private const double CloseTolerances = 5;

    private static readonly double[] UnitFactors = [1e2, 1e3, 1e4, 1e6];

    public bool Accepts(double given) => IsNear(given, Value);

    public double MarksFor(double given) => Accepts(given) ? Marks : MistakeIn(given)?.Marks ?? 0;

    /// <summary>A verdict that does not state the value.</summary>
    public string Hint(double given)
    {
        if (double.IsNaN(given))
            return "No answer yet.";
        if (Accepts(given))
            return "Right.";
        if (MistakeIn(given) is { } known)
            return known.Hint;
        if (Accepts(-given))
            return "The sign is wrong.";
        if (Value is > 0 and < 1 && Accepts(1 - given))
            return "This is one minus the answer. Have you taken the wrong tail?";
        if (UnitFactors.Any(factor => Accepts(given * factor) || Accepts(given / factor)))
            return "The digits are right, but not the power of ten. "
                + "Check the unit, and whether a percentage is wanted.";

        string side = given > Value ? "Too high" : "Too low";
        bool isClose = Math.Abs((given / Value) - 1) < CloseTolerances * Tolerance;
        return isClose ? $"{side}, but close. Keep more digits, or search in finer steps." : $"{side}.";
    }

    // Where two mistakes give one value, the student has the benefit of the doubt.
    private Mistake? MistakeIn(double given) =>
        Mistakes.Where(mistake => IsNear(given, mistake.Value)).MaxBy(mistake => mistake.Marks);

    private bool IsNear(double given, double target) => Math.Abs(given - target) <= Tolerance * Math.Abs(target);
}
