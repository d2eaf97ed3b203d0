using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Anzen.Numerics;

namespace Anzen.Data.Solvers;

/// <summary>A solver's input file, with <c>{{name}}</c> or <c>{{name:width}}</c> where a number goes.</summary>
internal sealed partial class InputTemplate
{
    private const string Ending = ".template";
    private const int FewestDigits = 3;

    /// <summary>CalculiX and Abaqus read this many characters of a number, and silently drop the rest.</summary>
    private const int LongestNumber = 20;

    private readonly string _path;

    // Latin-1 maps each byte to one character and back, so the rest of the file keeps its encoding and line ends.
    private readonly string _text;

    public InputTemplate(string path)
    {
        _path = Path.GetFullPath(path);
        if (!File.Exists(_path))
            throw new DataFileException(_path, "There is no such template. Name the solver's input file.");
        _text = Encoding.Latin1.GetString(File.ReadAllBytes(InputFiles.Note(_path)));
        Names = [.. Placeholder().Matches(_text).Select(NameIn).Distinct()];
        if (Names.Count == 0)
        {
            throw new DataFileException(
                _path,
                "The template has no place for a number. "
                    + "Write {{name}} where a variable goes, and do not save it as UTF-16."
            );
        }
    }

    public IReadOnlyList<string> Names { get; }

    public string Text => _text;

    public string Folder => Path.GetDirectoryName(_path)!;

    /// <summary>The name under which the solver finds its input.</summary>
    public string FileName =>
        _path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase)
            ? Path.GetFileNameWithoutExtension(_path)
            : Path.GetFileName(_path);

    /// <summary>The exact text of a number, or else the most digits that fit; null if too few do.</summary>
    public static string? Write(double value, int room)
    {
        string exact = WithPoint(value.ToString("R", CultureInfo.InvariantCulture));
        var rounded = Enumerable
            .Range(FewestDigits, 17 - FewestDigits)
            .Reverse()
            .SelectMany(digits => Rounded(value, digits));
        return rounded.Prepend(exact).FirstOrDefault(text => text.Length <= room);
    }

    /// <summary>Whether a point has a finite value for every placeholder.</summary>
    public bool CanFill(IReadOnlyDictionary<string, double> values) =>
        Names.All(name => values.TryGetValue(name, out double value) && double.IsFinite(value));

    public byte[] Fill(IReadOnlyDictionary<string, double> values) =>
        Encoding.Latin1.GetBytes(Placeholder().Replace(_text, place => TextFor(place, values)));

    private static IEnumerable<string> Rounded(double value, int digits)
    {
        string scientific = value.ToString($"0.{new string('#', digits - 1)}E0", CultureInfo.InvariantCulture);
        string general = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        return [WithPoint(general), WithPoint(scientific)];
    }

    // Fortran shifts the digits of a number that has no point, and some programs take it for an integer.
    private static string WithPoint(string number) =>
        number.Contains('.', StringComparison.Ordinal) ? number : Mantissa().Replace(number, "$0.0");

    private static string NameIn(Match place) =>
        Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(place.Groups["name"].Value)).Trim();

    private string TextFor(Match place, IReadOnlyDictionary<string, double> values)
    {
        DataFileException Fault(string problem) => new(_path, problem, 1 + _text.AsSpan(0, place.Index).Count('\n'));

        string name = NameIn(place);
        if (!values.TryGetValue(name, out double value))
            throw Fault($"There is no variable '{name}'. Use one of: {string.Join(", ", values.Keys)}.");
        if (!double.IsFinite(value))
            throw Fault(Require.Text($"'{name}' is {value}, which a solver cannot read. Give it a finite value."));

        int? width = place.Groups["width"].Success
            ? int.Parse(place.Groups["width"].Value, CultureInfo.InvariantCulture)
            : null;
        int room = Room(place, width);
        return Write(value, room)?.PadLeft(width ?? 0)
            ?? throw Fault(
                Require.Text($"{FewestDigits} digits of {name} = {value:G6} do not fit in {room} characters. ")
                    + "Widen the field, or change the unit."
            );
    }

    // A sign before the placeholder, or an exponent after it, is part of the number that the solver reads.
    private int Room(Match place, int? width)
    {
        int readable = LongestNumber - place.Groups["sign"].Length - place.Groups["exponent"].Length;
        if (width is not { } given)
            return readable;
        bool isKeywordDeck = FileName.EndsWith(".inp", StringComparison.OrdinalIgnoreCase);
        return isKeywordDeck ? Math.Min(given, readable) : given;
    }

    [GeneratedRegex(
        @"(?<=(?<sign>[+-]?))\{\{(?<name>[^{}:,\r\n]+)(?::\s*(?<width>[0-9]{1,3})\s*)?\}\}"
            + @"(?=(?<exponent>[EeDd][+-]?[0-9]{1,3})?)"
    )]
    private static partial Regex Placeholder();

    [GeneratedRegex("^-?[0-9]+")]
    private static partial Regex Mantissa();
}
