namespace Anzen.Data.Tables;

/// <summary>The largest input that is read. Fifty years of 10-minute values are 2.6 million rows.</summary>
internal static class Limits
{
    public const int FileBytes = 400_000_000;
    public const long UnpackedBytes = 1_000_000_000;
    public const int Rows = 6_000_000;
    public const int Columns = 16_384;
    public const int Cells = 80_000_000;
    public const int CellLength = 32_767;

    /// <summary>The filled rows in which the header is looked for.</summary>
    public const int HeaderRows = 200;

    public static DataFileException Exceeded(string path, long limit, string what, int? line = null) =>
        new(
            path,
            FormattableString.Invariant(
                $"The limit is {limit:N0} {what}. Split the file, or remove what is not needed."
            ),
            line
        );
}
