using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>Writes one HTML file that holds the map and its viewer.</summary>
/// <remarks>Its content security policy lets only the viewer's own script run, and nothing be fetched.</remarks>
internal static class HtmlWriter
{
    public static void Write(ViewerContent content, Typesetter typesetter, Stream stream)
    {
        var shapedText = new ShapedText(typesetter, new[] { content.Map, content.Geographic }.OfType<Scene>());
        var lines = content.Lines.Index().ToDictionary(line => line.Item.Id, line => line.Index);
        var stations = content.Stations.Index().ToDictionary(station => station.Item.Id, station => station.Index);
        var script = Resource("viewer.js");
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
              content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; script-src 'sha256-{{hash}}'">
            <title>{{title}}</title>
            <style>
            :root { --paper: {{content.Map.Background}}; color-scheme: {{(IsDark(content.Map.Background) ? "dark" : "light")}}; }
            {{Resource("viewer.css")}}{{shapedText.FontFaceRules()}}
            </style>
            </head>
            <body>
            <header class="bar">
            <div id="finder" class="panel" role="search">
            <input id="search" type="search" dir="auto" placeholder="Find a station" aria-label="Find a station"
              autocomplete="off" role="combobox" aria-controls="matches" aria-expanded="false">
            <ul id="matches" role="listbox" aria-label="Stations found"></ul>
            <div id="status" role="status"></div>
            </div>
            <div id="tools" class="panel">
            <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
            <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
            <button id="fit" title="Show the whole map (0)">Whole map</button>
            <button id="switch" title="Switch between schematic and geographic (g)" aria-pressed="false">Geographic</button>
            </div>
            </header>
            <main id="map" tabindex="-1" aria-label="{{title}}. Arrow keys pan; plus and minus zoom.">
            <div>{{SvgWriter.Inline(content.Map, shapedText, "", Tags)}}</div>
            {{geographic}}
            </main>
            <footer class="bar"><nav id="line-list" class="panel" aria-label="Lines"></nav></footer>
            <script id="network" type="application/json">{{Json(content, lines)}}</script>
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

            if (mark.StationId is { } station && stations.TryGetValue(station, out var index))
            {
                yield return ("data-station", index.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    private static bool IsDark(Colour colour) => colour.TextColour() == ColourMixing.White;

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>The JSON writer escapes angle brackets, so no name can end the script element.</summary>
    private static string Json(ViewerContent content, Dictionary<string, int> lines)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            List("lines", content.Lines, line =>
            {
                json.WriteStartObject();
                json.WriteString("name", PlainText.Clean(line.Label));
                json.WriteString("colour", line.Colour.GetValueOrDefault().ToString());
                json.WriteString("ink", IsDark(line.Colour.GetValueOrDefault()) ? "#fff" : "#000");
                json.WriteEndObject();
            });
            List("stations", content.Stations, station =>
            {
                json.WriteStartObject();
                List("names", station.Names.Select(PlainText.Clean).Distinct().DefaultIfEmpty(""), json.WriteStringValue);
                List("lines", station.LineIds.Where(lines.ContainsKey).Select(id => lines[id]).Order(), json.WriteNumberValue);
                json.WriteString("state", station.State.ToString().ToLowerInvariant());
                List("absences", station.Absences.Where(absent => lines.ContainsKey(absent.LineId)), absent =>
                {
                    json.WriteStartObject();
                    json.WriteNumber("line", lines[absent.LineId]);
                    json.WriteString("reason", absent.Absence.ToString().ToLowerInvariant());
                    json.WriteEndObject();
                });
                json.WriteEndObject();
            });
            json.WriteEndObject();

            void List<T>(string name, IEnumerable<T> items, Action<T> write)
            {
                json.WriteStartArray(name);
                items.ToList().ForEach(write);
                json.WriteEndArray();
            }
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
