using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>One column of a <see cref="Table"/>.</summary>
public sealed partial class TableColumn
{
    // The keys by which it may be asked for: of the whole header and of its own cells, with and without their units.
    private readonly string[] _keys;

    internal TableColumn(int index, string header, string? unit = null)
    {
        (Index, Header, Parts) = (index, header, [header]);
        (Name, Unit) = Split(Words.Plain(header));
        Unit = unit ?? Unit;
        Key = Words.Key(Name);
        _keys = [Key, Words.Key(header)];
    }

    /// <summary>A column under a header of several rows.</summary>
    /// <param name="index">Its position.</param>
    /// <param name="parts">The cells over it from the top down, merged ones included.</param>
    /// <param name="own">The cells that stand in the column itself.</param>
    /// <param name="unit">Its cell in a row of units.</param>
    internal TableColumn(int index, IEnumerable<string> parts, IEnumerable<string> own, string? unit)
    {
        Index = index;
        Parts = [.. parts.Where(part => part.Length > 0).Distinct()];
        Header = string.Join(' ', Parts);

        bool IsUnit(string part) => part != Parts[0] && part.Length > 1 && Body.LooksLikeUnit(part);
        (string Name, string? Unit)[] split =
        [
            .. Parts.Select(part =>
                IsUnit(part) ? ("", Words.Plain(part).Trim('(', ')', '[', ']')) : Split(Words.Plain(part))
            ),
        ];
        Name = string.Join(' ', split.Select(part => part.Name)).Trim();
        Unit = unit ?? split.Select(part => part.Unit).LastOrDefault(written => written is not null);
        Key = Words.Key(Name);
        _keys = [Key, Words.Key(Header), .. own.SelectMany(cell => new TableColumn(index, cell)._keys)];
    }

    /// <summary>The position, from 0.</summary>
    public int Index { get; }

    /// <summary>The header as it is written. Spaces join one of several rows.</summary>
    public string Header { get; }

    /// <summary>The header without its unit.</summary>
    public string Name { get; }

    /// <summary>
    /// The unit of <c>speed (km/h)</c>, <c>speed [km/h]</c> or <c>speed_kmh</c>; null if there is none.
    /// </summary>
    public string? Unit { get; }

    /// <summary>The header's cells, from the top down.</summary>
    internal IReadOnlyList<string> Parts { get; }

    internal string Key { get; }

    /// <summary>Whether the header ends in a unit that is known, or is one.</summary>
    internal bool HasUnit => UnitTable.IsKnownAlone(Unit ?? Words.Plain(Header).Trim('(', ')', '[', ']'));

    internal string Label => Header.Length > 0 ? Header : $"no. {Index + 1}";

    /// <summary>The header as it is written.</summary>
    public override string ToString() => Header;

    internal bool Matches(IEnumerable<string> aliases) =>
        aliases.Select(Words.Key).Any(key => key.Length > 0 && _keys.Contains(key));

    /// <summary>Whether a name is part of the header, as whole words where the script has words.</summary>
    internal bool Holds(string name)
    {
        if (Words.Key(name) is not { Length: > 1 } key)
            return false;
        if (name.Any(Words.IsJapanese))
            return Words.Key(Header).Contains(key, StringComparison.Ordinal);
        string Spaced(string text) => $" {string.Join(' ', Words.In(text))} ";
        return Spaced(Header).Contains(Spaced(name), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a slip of the keyboard or two would turn a name into the header.</summary>
    internal bool IsMisspeltFrom(string name)
    {
        const int LettersForOneSlip = 5;
        string key = Words.Key(name);
        int allowed = Math.Min(2, key.Length / LettersForOneSlip);
        return allowed > 0 && Math.Abs(key.Length - Key.Length) <= allowed && Words.Distance(Key, key) <= allowed;
    }

    private static (string Name, string? Unit) Split(string header)
    {
        if (Bracketed().Match(header) is { Success: true } match)
            return (match.Groups[1].Value.Trim(), match.Groups[2].Value.Trim());

        if (header is [.., not (' ' or '_' or ',' or '/') and not (>= '0' and <= '9'), '%'])
            return (header[..^1], "%");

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
