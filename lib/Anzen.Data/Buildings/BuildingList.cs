using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>A row of a building list that cannot be planned for.</summary>
/// <param name="Row">Its number in the file.</param>
/// <param name="Name">The building.</param>
/// <param name="Reason">What it lacks.</param>
public sealed record SkippedBuilding(int Row, string Name, string Reason);

/// <summary>A list of buildings with their seismic indices, as Japanese municipalities publish it.</summary>
public sealed class BuildingList
{
    private BuildingList(BuildingTable table)
    {
        (Buildings, Skipped) = (table.Buildings.AsReadOnly(), table.Skipped.AsReadOnly());
        (Notes, Warnings) = ([.. table.Notes()], [.. table.Warnings()]);
    }

    /// <summary>The buildings that have an area and an Is.</summary>
    public IReadOnlyList<Building> Buildings { get; }

    /// <summary>Every other row, with its reason.</summary>
    public IReadOnlyList<SkippedBuilding> Skipped { get; }

    /// <summary>What was assumed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that tell of a guessed unit.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a list. Of a range of Is, the lower end is taken.</summary>
    public static BuildingList Read(string path, TableOptions? options = null) =>
        new(BuildingTable.Read(path, options));
}
