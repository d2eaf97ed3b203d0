using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Anzen.Notebooks.Exercises;
using Deedle;

namespace Anzen.Notebooks;

/// <summary>
/// One student's numbers, and the checks of their answers. An answer is a numeric variable, known by its name.
/// </summary>
public sealed class Assignment
{
    private readonly string _name;
    private readonly List<(string Label, object? Value)> _numbers = [];
    private readonly OrderedDictionary<string, ExpectedAnswer> _answers = [];

    /// <summary>Starts an assignment. A master gives only the name; <c>anzen assign</c> fills in the rest.</summary>
    /// <param name="name">Any text. Another name gives every student other numbers.</param>
    /// <param name="student">The student's id.</param>
    /// <param name="hints">What <see cref="Check"/> needs in a student's copy, scrambled.</param>
    public Assignment(string name, string? student = null, string? hints = null)
    {
        (_name, Student) = (name, student ?? MasterStudent);
        foreach (var answer in hints is null ? [] : SealedHints.Open(hints, name, Student))
            _answers[answer.Name] = answer;
        Latest = this;
    }

    /// <summary>The id for which a master is being solved.</summary>
    internal static string MasterStudent { get; set; } = "example";

    internal static Assignment? Latest { get; private set; }

    /// <summary>
    /// While grading, the master's draw for this student. It outlasts a label that was edited, or garbled by an
    /// encoding.
    /// </summary>
    internal static Assignment? Issued { get; set; }

    /// <summary>What each answer held at its last <see cref="Check"/>.</summary>
    internal static ConcurrentDictionary<string, double> LastChecked { get; } = new();

    internal string Student { get; }

    internal AnswerKey Key => new(_name, Student, [.. _answers.Values]);

    /// <summary>
    /// A number from <paramref name="from"/> to <paramref name="to"/> in whole steps, fixed by the assignment's name,
    /// the id and the label.
    /// </summary>
    public double Given(string label, double from, double to, double step)
    {
        if (!(from < to && step > 0 && (to - from) / step is >= 1 and <= 1e9 && Math.Max(-from, to) < 1e20))
            throw new ArgumentException(
                $"'{label}' runs from {from} to {to} in steps of {step}. "
                    + "Give a rising range, and a positive step that fits in it up to 1e9 times."
            );
        ulong hash = BinaryPrimitives.ReadUInt64BigEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{_name}\n{Student}\n{label}"))
        );
        ulong choices = (ulong)(((decimal)to - (decimal)from) / (decimal)step) + 1;
        double value = (double)((decimal)from + (hash % choices * (decimal)step));
        _numbers.RemoveAll(number => number.Label == label);
        if (Issued is { } issued && issued != this && issued.Student == Student)
            value = (double?)(
                issued._numbers.Find(number => number.Label == label).Value
                ?? issued._numbers.ElementAtOrDefault(_numbers.Count).Value
            ) ?? value;
        _numbers.Add((label, value));
        return value;
    }

    /// <summary>The id and every given number in full, as a table.</summary>
    public Frame<int, string> Numbers() =>
        Frames.Facts([
            ("Student", Student),
            .. _numbers.Select(number => (number.Label, (object?)FormattableString.Invariant($"{number.Value}"))),
        ]);

    /// <summary>In a master's solution, declares that this variable now holds the right answer.</summary>
    /// <param name="answer">A variable declared outside the solution.</param>
    /// <param name="marks">What it earns.</param>
    /// <param name="tolerance">The greatest relative error that earns them.</param>
    /// <param name="mistakes">The values to which common mistakes lead, each with its hint.</param>
    /// <param name="name">The variable's name, filled in by the compiler.</param>
    public void Expect(
        double answer,
        int marks,
        double tolerance = 0.005,
        (double Value, string Hint)[]? mistakes = null,
        [CallerArgumentExpression(nameof(answer))] string name = ""
    )
    {
        if (!double.IsFinite(answer) || answer == 0)
            throw new ArgumentException(
                $"The solution gives {name} = {answer} for student '{Student}'. "
                    + "An answer must be finite and not 0: narrow the ranges of the given numbers."
            );
        if (marks < 1 || tolerance is not (> 0 and < 1))
            throw new ArgumentException(
                $"{name} has {marks} marks and a tolerance of {tolerance}. "
                    + "Give at least 1 mark, and a relative tolerance between 0 and 1."
            );
        _answers[name] = new(
            name,
            answer,
            marks,
            tolerance,
            [.. (mistakes ?? []).Where(m => double.IsFinite(m.Value)).Select(m => new Mistake(m.Value, m.Hint))]
        );
    }

    /// <summary>After <see cref="Expect"/>, names a mistake that still earns some of the answer's marks.</summary>
    /// <param name="answer">The variable that was passed to <see cref="Expect"/>.</param>
    /// <param name="value">The value to which the mistake leads. It has the answer's tolerance.</param>
    /// <param name="hint">What the student is told.</param>
    /// <param name="marks">What it earns: from 0 to less than the answer's marks.</param>
    /// <param name="name">The variable's name, filled in by the compiler.</param>
    public void ExpectMistake(
        double answer,
        double value,
        string hint,
        double marks = 0,
        [CallerArgumentExpression(nameof(answer))] string name = ""
    )
    {
        if (!_answers.TryGetValue(name, out var expected))
            throw new ArgumentException($"{name} is not an answer yet. Call Expect({name}, …) first.");
        if (!(marks >= 0 && marks < expected.Marks))
            throw new ArgumentException(
                $"A mistake in {name} earns {marks} marks. Give from 0 to less than the answer's {expected.Marks}."
            );
        if (double.IsFinite(value))
            _answers[name] = expected with { Mistakes = [.. expected.Mistakes, new(value, hint) { Marks = marks }] };
    }

    /// <summary>
    /// Prints whether an answer is right, or else a hint. An answer that is right at its last check keeps its marks,
    /// whatever the variable holds later.
    /// </summary>
    /// <param name="answer">The exercise's variable.</param>
    /// <param name="name">The variable's name, filled in by the compiler.</param>
    public void Check(double answer, [CallerArgumentExpression(nameof(answer))] string name = "")
    {
        LastChecked[name] = answer;
        if (!_answers.TryGetValue(name, out var expected))
            throw new ArgumentException(
                $"There is no answer named '{name}'. Check one of these variables: {string.Join(", ", _answers.Keys)}."
            );
        string worth = expected.Marks == 1 ? "1 mark" : $"{expected.Marks} marks";
        Console.WriteLine($"{name} ({worth}): {expected.Hint(answer)}");
    }
}
