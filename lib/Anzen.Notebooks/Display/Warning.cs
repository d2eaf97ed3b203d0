namespace Anzen.Notebooks.Display;

/// <summary>Text that the reader must not miss.</summary>
internal sealed record Warning(string Text)
{
    public override string ToString() => "Warning. " + Text;
}
