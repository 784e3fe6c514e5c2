using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>Writes one HTML file that holds the map and its viewer.</summary>
/// <remarks>Its content security policy lets only the viewer's own script run, and nothing be fetched.</remarks>
internal static class HtmlWriter
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

    private const string Globe = "M2 10a8 8 0 0 0 16 0a8 8 0 0 0-16 0h16M10 2a3.5 8 0 0 0 0 16a3.5 8 0 0 0 0-16";

    public static void Write(ViewerContent content, Typesetter typesetter, Stream stream)
    {
        var shapedText = new ShapedText(typesetter, content.Pictures);
        var json = new ViewerJson(content);
        var lines = json.Lines;
        var script = ViewerFiles.Script;
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var title = WebUtility.HtmlEncode(
            PlainText.Clean(content.Map.Title ?? "") is { Length: > 0 } given ? given : "Transit map");
        var geographic = content.Geographic is null
            ? ""
            : $"<div hidden>{SvgWriter.Inline(content.Geographic, shapedText, "geographic-", Tags)}</div>";
        stream.Write(Encoding.UTF8.GetBytes($$"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="{{Policy}}; script-src 'sha256-{{hash}}'">
            <title>{{title}}</title>
            <style>
            :root { --paper: {{content.Map.Background}}; color-scheme: {{(IsDark(content.Map.Background) ? "dark" : "light")}}; }
            {{ViewerFiles.Style}}{{shapedText.FontFaceRules()}}
            </style>
            </head>
            <body>
            <header class="bar">
            <div id="finder" class="panel" role="search">
            <input id="search" type="search" dir="auto" placeholder="Find a station" aria-label="Find a station"
              autocomplete="off" autocorrect="off" spellcheck="false" enterkeyhint="go"
              role="combobox" aria-controls="matches" aria-expanded="false">
            <ul id="matches" role="listbox" aria-label="Stations found"></ul>
            <div id="status" role="status"></div>
            </div>
            <div id="tools" class="panel">
            {{Button("zoom-out", "Zoom out", "-", "M4 10h12")}}
            {{Button("zoom-in", "Zoom in", "+", "M4 10h12M10 4v12")}}
            {{Button("fit", "Whole map", "0", "M2 7V2h5M13 2h5v5M18 13v5h-5M7 18H2v-5")}}
            {{Button("switch", "Geographic", "g", Globe)}}
            </div>
            </header>
            <main id="map" tabindex="-1" aria-label="{{title}}. Arrow keys pan; plus and minus zoom.">
            <div>{{SvgWriter.Inline(content.Map, shapedText, "", Tags)}}</div>
            {{geographic}}
            </main>
            <section id="card" class="panel empty">
            {{Button("close", "Close", "Escape", "M5 5l10 10M15 5L5 15")}}
            <div id="told" role="status"></div>
            </section>
            <footer class="bar"><nav id="line-list" class="panel" aria-label="Lines"></nav></footer>
            <script id="network" type="application/json">{{json}}</script>
            <script>{{script}}</script>
            </body>
            </html>

            """));

        IEnumerable<(string, string)> Tags(Mark mark)
        {
            if (mark.LineIds.Where(lines.ContainsKey).Select(id => lines[id]).ToList() is { Count: > 0 } own)
            {
                yield return ("data-lines", string.Join(' ', own));
            }

            if (mark.StationId is { } station && json.Stations.TryGetValue(station, out var index))
            {
                yield return ("data-station", index.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    private static bool IsDark(Colour colour) => colour.TextColour() == ColourMixing.White;

    /// <summary>A button with a picture of 20 by 20 and no text.</summary>
    private static string Button(string id, string label, string key, string strokes) => $"""
        <button id="{id}" title="{label} ({key})" aria-label="{label}">
        <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d="{strokes}"/></svg></button>
        """;
}
