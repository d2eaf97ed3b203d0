using System.Globalization;
using System.Runtime.CompilerServices;
using Anzen.Notebooks.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Anzen.Notebooks.Hosting;

/// <summary>The only code in this library that touches .NET Interactive.</summary>
internal static class KernelAdapter
{
    /// <summary>The set-up cell's output, which styles tables and figures in a notebook editor.</summary>
    public const string StyleElement = "<style>" + Html.Styles + "</style>";

    private static bool _attached;
    private static (KernelInvocationContext? Cell, DisplayedValue? Line) _progress;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Attach(string folder)
    {
        Notebook.Folder = folder;
        Notebook.Displayer = value => Kernel.display(value);
        if (!Notebook.IsHosted)
            ProgressLine.Writer = ShowProgress;
        if (!_attached)
        {
            foreach (var type in Html.Types)
            {
                Formatter.Register(type, (value, writer) => writer.Write(Html.Render(value)), HtmlFormatter.MimeType);
                Formatter.Register(
                    type,
                    (value, writer) => writer.Write(PlainText.Of(value)),
                    PlainTextFormatter.MimeType
                );
                Formatter.SetPreferredMimeTypesFor(type, HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
            }
            Formatter.Register<SavedFile>((file, writer) => writer.Write(file.ToHtml()), HtmlFormatter.MimeType);

            // A using line in a loaded script ends with that script, so the imports go in as a submission of their own.
            Kernel.Current.DeferCommand(new SubmitCode(Imports.Code(Path.Combine(folder, ".lib"))));
            Kernel.Current.AddMiddleware(
                (command, context, next) =>
                {
                    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                    return next(command, context);
                }
            );
            _attached = true;
        }
        FormattedValue[] forms =
        [
            new(HtmlFormatter.MimeType, Notebook.IsHosted ? StyleElement : StyleElement + InlinePlotly()),
            new(PlainTextFormatter.MimeType, "Anzen is loaded."),
        ];
        var cell = KernelInvocationContext.Current;
        cell.Publish(new DisplayedValueProduced(forms[1].Value, cell.Command, forms));
    }

    // Each cell gets one line, which later reports replace.
    private static void ShowProgress(string text)
    {
        var cell = KernelInvocationContext.Current;
        if (cell == _progress.Cell)
            _progress.Line?.Update(text);
        else
            _progress = (cell, Kernel.display(text, PlainTextFormatter.MimeType));
    }

    /// <summary>
    /// The local names hide Jupyter's require.js, with which plotly.js would register instead of setting window.Plotly.
    /// </summary>
    private static string InlinePlotly() =>
        "<script>if (!window.Plotly) (function (define, module, exports) "
        + $"{{\n{Html.PlotlySource()}\n}}).call(window);</script>";
}
