using System.Collections.Concurrent;
using System.Globalization;
using Anzen.Data;
using Anzen.Notebooks.Hosting;

namespace Anzen.Notebooks;

/// <summary>A notebook's inputs. Each has a default, which <c>anzen run --set name=value</c> overrides.</summary>
/// <remarks>
/// Write the name as a string literal: the command reads the names from the source before it runs anything.
/// </remarks>
public static class Parameter
{
    private static readonly ConcurrentDictionary<string, string> Overrides = new();
    private static readonly ConcurrentBag<string> Inputs = [];

    /// <summary>The files handed out so far, which no output may replace.</summary>
    internal static IEnumerable<string> InputFiles => Inputs;

    /// <summary>The ranges in use, with their cautions so far.</summary>
    internal static StudyRanges? Ranges { get; private set; }

    /// <summary>
    /// Holds every number that is read from here on against a study's table in data/ranges. An implausible one gives a
    /// caution beside <see cref="Notebook.Answer"/>, and an impossible one is refused. Call it first.
    /// </summary>
    /// <param name="study">The name of the study, such as <c>site-wind</c>.</param>
    public static void UseRanges(string study)
    {
        Ranges = new StudyRanges(study);

        // A study may read a parameter only after a long calculation, so those that are set are tried now.
        foreach (var (name, text) in Overrides)
        {
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
                Ranges.RefuseImpossible(name, value);
        }
    }

    /// <summary>Holds a derived quantity against the study's table, or else against quantities.csv.</summary>
    /// <param name="quantity">Its name in the table, such as <c>height of a storey</c>.</param>
    /// <param name="value">In the table's unit.</param>
    public static void Check(string quantity, double value)
    {
        if (Ranges is null)
            throw new InvalidOperationException($"'{quantity}' has no range yet. Call Parameter.UseRanges first.");
        Ranges.CheckQuantity(quantity, value);
    }

    /// <summary>Overrides a parameter for the cells that follow, as <c>--set</c> does.</summary>
    public static void Set(string name, string value) => Overrides[name] = value;

    /// <summary>A finite number, written with a decimal point in every locale.</summary>
    public static double Number(string name, double defaultValue)
    {
        double value = Overrides.TryGetValue(name, out string? text) ? ParseNumber(name, text) : defaultValue;
        Ranges?.CheckParameter(name, value);
        return Provenance.NoteParameter(name, value);
    }

    /// <summary>Any text.</summary>
    public static string Text(string name, string defaultValue) =>
        Provenance.NoteParameter(name, Overrides.GetValueOrDefault(name, defaultValue));

    /// <summary>
    /// The words of a text, such as a command's. Double quotes hold a word with spaces; nothing else is special.
    /// </summary>
    public static IReadOnlyList<string> Words(string name, string defaultValue)
    {
        string[] parts = Text(name, defaultValue).Split('"');
        if (parts.Length % 2 == 0)
            throw new FormatException($"Parameter '{name}' opens a quotation mark and does not close it. Close it.");

        // A quoted part is every second one. Its spaces hide while the text is split.
        const char HiddenSpace = '\0';
        string hidden = string.Concat(parts.Select((part, i) => i % 2 == 1 ? part.Replace(' ', HiddenSpace) : part));
        return
        [
            .. hidden.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace(HiddenSpace, ' ')),
        ];
    }

    /// <summary>A switch: true or false, yes or no, 1 or 0.</summary>
    public static bool Flag(string name, bool defaultValue) =>
        Provenance.NoteParameter(
            name,
            Overrides.TryGetValue(name, out string? text) ? ParseFlag(name, text) : defaultValue
        );

    /// <summary>The full path of a file that exists.</summary>
    public static string File(string name, string defaultPath)
    {
        string path = FindFile(name, Text(name, defaultPath));
        Inputs.Add(Provenance.NoteFile(path));
        return path;
    }

    /// <summary>The full path of a folder, which need not exist yet.</summary>
    public static string Folder(string name, string defaultPath) => FullPath(name, Text(name, defaultPath));

    /// <summary>A finite number, or null if none is given.</summary>
    public static double? OptionalNumber(string name) => Overrides.ContainsKey(name) ? Number(name, 0) : null;

    /// <summary>
    /// The full paths, sorted, of one file, of the files in a folder, or of those whose names match a wildcard.
    /// </summary>
    public static IReadOnlyList<string> Files(string name, string defaultPath)
    {
        var paths = FindFiles(name, Text(name, defaultPath));
        paths.ForEach(path => Inputs.Add(Provenance.NoteFile(path)));
        return paths;
    }

    /// <summary>As <see cref="Files"/>, but with none by default.</summary>
    public static IReadOnlyList<string> OptionalFiles(string name) =>
        Overrides.ContainsKey(name) ? Files(name, "") : [];

    /// <summary>
    /// Declares the parameters Encoding, DecimalMark, DateOrder and Sheet, which settle what a file leaves open.
    /// </summary>
    public static TableOptions TableOptions() =>
        new()
        {
            Encoding = Optional(nameof(Data.TableOptions.Encoding)),
            DecimalMark = Overrides.ContainsKey(nameof(DecimalMark))
                ? Choice(nameof(DecimalMark), DecimalMark.Point)
                : null,
            DateOrder = Overrides.ContainsKey(nameof(DateOrder)) ? Choice(nameof(DateOrder), DateOrder.DayFirst) : null,
            Sheet = Optional(nameof(Data.TableOptions.Sheet)),
        };

    /// <summary>One value of an enumeration, by its name in any case.</summary>
    public static T Choice<T>(string name, T defaultValue)
        where T : struct, Enum
    {
        if (!Overrides.TryGetValue(name, out string? text))
            return Provenance.NoteParameter(name, defaultValue);

        string[] choices = Enum.GetNames<T>();
        string found = choices.FirstOrDefault(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException(
                $"Parameter '{name}' must be one of {string.Join(", ", choices)}, but is '{text}'."
            );
        return Provenance.NoteParameter(name, Enum.Parse<T>(found));
    }

    private static string? Optional(string name) => Overrides.ContainsKey(name) ? Text(name, "") : null;

    internal static double ParseNumber(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new FormatException(
                $"Parameter '{name}' must be a number, but is '{text}'. "
                    + "Write it like 2.5 or 1e-3, with a decimal point and no separators."
            );

    internal static bool ParseFlag(string name, string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "yes" or "1" => true,
            "false" or "no" or "0" => false,
            _ => throw new FormatException($"Parameter '{name}' must be true or false, but is '{text}'."),
        };

    internal static string FindFile(string name, string text)
    {
        string path = FullPath(name, text);
        return System.IO.File.Exists(path)
            ? path
            : throw new FileNotFoundException(
                $"Parameter '{name}': {path} "
                    + $"{(Directory.Exists(path) ? "is a folder, not a file" : "does not exist")}. "
                    + $"Name the file with --set {name}=<file>."
            );
    }

    internal static List<string> FindFiles(string name, string text)
    {
        string path = FullPath(name, text);
        if (System.IO.File.Exists(path))
            return [path];

        var (folder, pattern) = Directory.Exists(path)
            ? (path, "*")
            : (Path.GetDirectoryName(path), Path.GetFileName(path));
        List<string> found = Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder, pattern, new EnumerationOptions()).Order(StringComparer.Ordinal)]
            : [];
        return found.Count > 0
            ? found
            : throw new FileNotFoundException(
                $"Parameter '{name}': no file is found at {path}. "
                    + $"Name a file, a folder or a pattern such as *.csv with --set {name}=<path>."
            );
    }

    private static string FullPath(string name, string text) =>
        string.IsNullOrWhiteSpace(text)
            ? throw new FileNotFoundException($"Parameter '{name}' names no file. Give one with --set {name}=<file>.")
            : Path.GetFullPath(text);
}
