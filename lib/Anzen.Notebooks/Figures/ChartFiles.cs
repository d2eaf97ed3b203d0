using System.Text;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Figures;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Charts as files for a manuscript.</summary>
public static class ChartFiles
{
    /// <summary>At any width on paper, this keeps the theme's text at about 8 pt.</summary>
    private const double PixelsPerMm = ChartCamera.Width / 170.0;

    private const double DotsPerMm = 600 / 25.4;

    /// <summary>A narrow chart is also lower, but keeps at least this share of its height.</summary>
    private const double LeastHeight = 0.8;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    /// <summary>Draws the chart without colour, so that its series differ in dash, symbol or hatching.</summary>
    public static GenericChart BlackAndWhite(this GenericChart chart) =>
        chart.WithLayout(("meta", chart.Notes() with { monochrome = true }));

    /// <summary>
    /// Writes the chart, without its caption, into the output folder. It needs Chromium, Chrome or Edge.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="fileName">A name that ends in .pdf, .svg or .png. The first two are vector formats.</param>
    /// <param name="widthMm">The width on paper, in mm: about 85 for one column, and 170 for two.</param>
    public static void Save(this GenericChart chart, string fileName, double widthMm = 170)
    {
        if (Path.GetExtension(fileName).ToLowerInvariant() is not (".pdf" or ".svg" or ".png"))
            throw new ArgumentException(
                $"Cannot save a chart as '{fileName}'. End the name in .pdf, .svg or .png.",
                nameof(fileName)
            );
        if (widthMm is not (>= 40 and <= 400))
            throw new ArgumentOutOfRangeException(nameof(widthMm), widthMm, "Give a width from 40 to 400 mm.");

        Output.Write(fileName, () => Task.Run(() => DrawAsync(chart, fileName, widthMm)).GetAwaiter().GetResult());
        Notebook.Warn(chart.Notes().warnings ?? []);
    }

    private static async Task<byte[]> DrawAsync(GenericChart chart, string fileName, double widthMm)
    {
        var browser = Chromium.Find()
            ?? throw new IOException($"Saving '{fileName}' needs a browser. {Chromium.NoneFound}");
        var figure = ChartJson.Of(chart);
        var own = ChartCamera.SizeOf(figure);
        int width = (int)Math.Round(widthMm * PixelsPerMm);
        int height = (int)(own.Height * Math.Max((double)width / own.Width, LeastHeight));
        double heightMm = height * widthMm / width;
        string format = Path.GetExtension(fileName).ToLowerInvariant();

        using var limit = new CancellationTokenSource(TimeLimit);
        using var camera = new ChartCamera(browser, Output.Folder);
        using var timeout = limit.Token.Register(() => camera.Abandon("The browser took too long."));
        var picture = await camera.TakeAsync(figure, (width, height), widthMm * DotsPerMm / width);
        if (picture is not { Svg: { } drawn, Pngs: [var png] })
            throw new IOException($"'{fileName}' was not saved: {picture.Error}");

        string svg = PrintFormats.SizedSvg(drawn, widthMm, heightMm);
        return format switch
        {
            ".png" => PrintFormats.SizedPng(png, widthMm),
            ".svg" => Encoding.UTF8.GetBytes(svg),
            _ => await PrintFormats.PdfAsync(browser, svg, widthMm, heightMm, Output.Folder, limit.Token),
        };
    }
}
