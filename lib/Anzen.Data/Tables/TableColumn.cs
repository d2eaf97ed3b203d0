using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>One column of a <see cref="Table"/>.</summary>
public sealed partial class TableColumn
{
    private readonly string _wholeKey;

    internal TableColumn(int index, string header, string? unit = null)
    {
        (Index, Header) = (index, header);
        (Name, Unit) = Split(Words.Plain(header));
        Unit = unit ?? Unit;
        (Key, _wholeKey) = (Words.Key(Name), Words.Key(header));
    }

    /// <summary>The position, from 0.</summary>
    public int Index { get; }

    /// <summary>The header as it is written.</summary>
    public string Header { get; }

    /// <summary>The header without its unit.</summary>
    public string Name { get; }

    /// <summary>
    /// The unit of <c>speed (km/h)</c>, <c>speed [km/h]</c> or <c>speed_kmh</c>; null if there is none.
    /// </summary>
    public string? Unit { get; }

    internal string Key { get; }

    internal string Label => Header.Length > 0 ? Header : $"no. {Index + 1}";

    /// <summary>The header as it is written.</summary>
    public override string ToString() => Header;

    internal bool Matches(IEnumerable<string> aliases) =>
        aliases.Select(Words.Key).Any(key => key.Length > 0 && (key == Key || key == _wholeKey));

    private static (string Name, string? Unit) Split(string header)
    {
        if (Bracketed().Match(header) is { Success: true } match)
            return (match.Groups[1].Value.Trim(), match.Groups[2].Value.Trim());

        // Without brackets only a known unit is split off, and the longest: speed_m_s is in m/s.
        for (int i = Math.Max(1, header.Length - 12); i < header.Length - 1; i++)
        {
            bool apart = header[i] is ' ' or '_' or ',' or '/',
                afterJapanese = Words.IsJapanese(header[i]);
            if ((apart || afterJapanese) && UnitTable.IsKnown(header[(i + 1)..]))
                return (header[..(apart ? i : i + 1)].TrimEnd(' ', ',', '/'), header[(i + 1)..].Trim());
        }
        return (header, null);
    }

    [GeneratedRegex(@"^(.+)[(\[〔【]([^()\[\]]{1,40})[)\]〕】][ *]*$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();
}
