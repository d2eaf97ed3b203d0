using System.Text;

namespace Anzen.Data.Tables;

/// <summary>The text of many cells, as UTF-8 in pages, so that a large file is never copied as it grows.</summary>
internal sealed class CellStore
{
    private const int PageBytes = 1 << 17;
    private const int PageCells = 1 << 14;

    private readonly List<byte[]> _text = [];
    private readonly List<int[]> _ends = [];

    public int Count { get; private set; }

    public int Bytes { get; private set; }

    public string this[int index]
    {
        get
        {
            int start = index == 0 ? 0 : End(index - 1);
            int end = End(index);
            if (end == start)
                return "";

            // A cell that did not fit on its page begins the next one.
            int page = (end - 1) / PageBytes;
            start = Math.Max(start, page * PageBytes);
            return Encoding.UTF8.GetString(_text[page], start % PageBytes, end - start);
        }
    }

    /// <summary>Adds a cell of at most <see cref="Limits.CellLength"/> characters.</summary>
    public void Add(ReadOnlySpan<char> cell)
    {
        const int MostBytesInChar = 3;
        if (Bytes + (MostBytesInChar * cell.Length) > _text.Count * PageBytes)
        {
            Bytes = _text.Count * PageBytes;
            _text.Add(new byte[PageBytes]);
        }
        if (!cell.IsEmpty)
            Bytes += Encoding.UTF8.GetBytes(cell, _text[^1].AsSpan(Bytes % PageBytes));

        if (Count % PageCells == 0)
            _ends.Add(new int[PageCells]);
        _ends[^1][Count % PageCells] = Bytes;
        Count++;
    }

    private int End(int index) => _ends[index / PageCells][index % PageCells];
}
