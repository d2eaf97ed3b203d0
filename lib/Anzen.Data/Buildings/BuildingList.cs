using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>A row of a building list that cannot be planned for.</summary>
/// <param name="Row">Its number in the file.</param>
/// <param name="Name">The building.</param>
/// <param name="Reason">What it lacks.</param>
public sealed record SkippedBuilding(int Row, string Name, string Reason);

/// <summary>A list of buildings with their seismic indices, as Japanese municipalities publish it.</summary>
public sealed class BuildingList : IDiagnosed
{
    private BuildingList(BuildingTable table)
    {
        Diagnostics = table.Close();
        Buildings = [.. table.Buildings.Select(building => building with { Diagnostics = Diagnostics })];
        Skipped = [.. table.Skipped.OrderBy(skipped => skipped.Row)];
    }

    /// <summary>The buildings that have an area and an Is.</summary>
    public IReadOnlyList<Building> Buildings { get; }

    /// <summary>Every other row, with its reason.</summary>
    public IReadOnlyList<SkippedBuilding> Skipped { get; }

    /// <summary>The account of the file, what was assumed in reading it, and what may be wrong in it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The texts of the diagnostics, without the account.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>
    /// Reads a list. The Is after a retrofit is taken where it is given, and of a range the lower end.
    /// </summary>
    public static BuildingList Read(string path, TableOptions? options = null) =>
        new(BuildingTable.Read(path, options));
}
