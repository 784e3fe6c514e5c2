using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;
using Metro.Maps.Rendering;

namespace Metro.Maps.Editing;

/// <summary>Serves the editor's page and answers its requests, on loopback only.</summary>
/// <remarks>
/// Every address starts with a random token, which other users of the machine and other sites cannot guess. No part of a request
/// is ever used as a path, but for the plain name of a new file beside the map file.
/// </remarks>
internal sealed class EditorServer : IDisposable
{
    /// <summary>In bytes. The largest gesture, which lines up a whole line's stations, takes a few thousand.</summary>
    public const int LargestRequest = 64 << 10;

    /// <summary>Another program may take a port between finding it free and listening on it.</summary>
    private const int PortAttempts = 10;

    private const string Json = "application/json";

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; "
        + "img-src data:; connect-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private static readonly string[] LoopbackNames = ["127.0.0.1", "localhost"];

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
    };

    /// <summary>How long a request for news stays open. While it does, the page sees at once if the server stops.</summary>
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(30);

    private readonly EditSession session;
    private readonly DroppedFiles dropped;
    private readonly HttpListener listener;
    private readonly CancellationTokenSource stopped = new();
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Loopback by its number and by its name, with the port.</summary>
    private readonly string[] hosts;

    /// <summary>Starts to listen, on a port or else on any that is free.</summary>
    public EditorServer(EditSession session, int? port = null)
    {
        this.session = session;
        dropped = new DroppedFiles(Path.GetDirectoryName(Path.GetFullPath(session.State.Path))!);
        (listener, hosts) = Listen(port);
    }

    public string Address => $"http://{hosts[0]}/{token}/";

    /// <summary>Answers requests until it is disposed of.</summary>
    public async Task Serve()
    {
        try
        {
            while (true)
            {
                var context = await listener.GetContextAsync();

                // A gesture or a watch takes seconds, and other requests must not wait for a free thread.
                _ = Task.Factory.StartNew(() => Answer(context), TaskCreationOptions.LongRunning);
            }
        }
        catch (Exception closed) when (closed is ObjectDisposedException or HttpListenerException or InvalidOperationException)
        {
            // That is how the listener tells that it has stopped.
        }
    }

    public void Dispose()
    {
        listener.Close();
        stopped.Cancel();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static (HttpListener, string[] Hosts) Listen(int? asked)
    {
        for (var attempt = 1; ; attempt++)
        {
            var port = asked ?? FreePort();

            // A browser leaves the default port out of its headers.
            string[] hosts = [.. LoopbackNames.Select(name => new UriBuilder("http", name, port).Uri.Authority)];
            var listener = new HttpListener();
            try
            {
                Array.ForEach(hosts, host => listener.Prefixes.Add($"http://{host}/"));
                listener.Start();
                return (listener, hosts);
            }
            catch (HttpListenerException failure) when (asked is not null || attempt == PortAttempts)
            {
                throw new InputException(
                    $"The editor cannot listen on {hosts[0]}: {failure.Message.TrimEnd('.')}. Try another --port.", failure);
            }
            catch (HttpListenerException)
            {
                listener.Close();
            }
        }
    }

    private static Reply Refusal(HttpStatusCode status, string message) => new(EditorState.Error(message), Json, status);

    private static Reply? PageFile(string name)
    {
        using var resource = typeof(EditorServer).Assembly.GetManifestResourceStream($"editor/{name}");
        using var bytes = new MemoryStream();
        resource?.CopyTo(bytes);
        return resource is null ? null : new Reply(bytes.ToArray(), MediaTypes[Path.GetExtension(name)]);
    }

    private void Answer(HttpListenerContext context)
    {
        var reply = ReplyTo(context.Request);
        try
        {
            var response = context.Response;
            response.StatusCode = (int)reply.Status;
            response.ContentType = reply.MediaType;
            response.KeepAlive = reply.Status == HttpStatusCode.OK;
            response.Headers["Content-Security-Policy"] = Policy;
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["Referrer-Policy"] = "same-origin";
            response.Headers["Cache-Control"] = "no-store";
            response.Close(reply.Body, willBlock: true);
        }
        catch (Exception gone) when (gone is HttpListenerException or IOException or ObjectDisposedException)
        {
            // The page was closed before its answer came.
        }
    }

    private Reply ReplyTo(HttpListenerRequest request)
    {
        var parts = (request.RawUrl ?? "").Split('?')[0].Split('/', 3);
        var hasToken = parts is ["", var given, _]
            && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
        var host = request.Headers["Host"];
        if (!hasToken || !hosts.Contains(host) || (request.Headers["Origin"] ?? $"http://{host}") != $"http://{host}")
        {
            return Refusal(HttpStatusCode.Forbidden, "Open the address that 'metro edit' printed.");
        }

        try
        {
            return (request.HttpMethod, parts[2]) switch
            {
                ("GET", "watch") => Watch(request.QueryString["seen"]),
                ("GET", var name) => Get(name),
                ("POST", "gesture") => Post(request),
                ("POST", "file") => Receive(request),
                _ => null,
            } ?? Refusal(HttpStatusCode.NotFound, "There is no such page.");
        }
        catch (JsonException)
        {
            return Refusal(HttpStatusCode.BadRequest, Gestures.NotUnderstood);
        }
        catch (Exception failure)
        {
            var causes = (failure as AggregateException)?.InnerExceptions.ToList() ?? [failure];
            var message = FilePlaces.Removed(string.Join(' ', causes.Select(cause => cause.Message)), session.State.Path);
            return failure is ChangedOnDiskException ? Refusal(HttpStatusCode.Conflict, message)
                : causes.TrueForAll(cause => cause is InputException) ? Refusal(HttpStatusCode.BadRequest, message)
                : Refusal(HttpStatusCode.InternalServerError, $"This is a bug in Metro, and the change was not made: {message}");
        }
    }

    private Reply? Get(string name)
    {
        var draft = session.State.Draft;
        if (name.StartsWith("map.", StringComparison.Ordinal) && MapFormats.Of(name) is { } format && draft.Map is { } map)
        {
            using var bytes = new MemoryStream();
            map.Write(bytes, format, draft.Export);
            return new Reply(bytes.ToArray(), "application/octet-stream");
        }

        return name switch
        {
            "state" => new Reply(EditorState.Of(session.State), Json),
            "ground" => new Reply(EditorState.Ground(draft.Network), Json),
            _ => PageFile(name.Length == 0 ? "index.html" : name),
        };
    }

    /// <summary>Answers with the number of the present state, once that is no longer the one that the page has seen.</summary>
    private Reply Watch(string? seen)
    {
        var state = session.State;
        if (seen == state.Revision.ToString(CultureInfo.InvariantCulture))
        {
            Task.WaitAny([state.Outdated.Task, Task.Delay(LongestWatch, stopped.Token)]);
        }

        return new Reply(Encoding.UTF8.GetBytes(session.State.Revision.ToString(CultureInfo.InvariantCulture)), Json);
    }

    private Reply Receive(HttpListenerRequest request)
    {
        dropped.Receive(request.QueryString["name"] ?? "", request.InputStream);
        return new Reply("{}"u8.ToArray(), Json);
    }

    private Reply Post(HttpListenerRequest request)
    {
        if (request.ContentLength64 is < 0 or > LargestRequest)
        {
            return Refusal(HttpStatusCode.RequestEntityTooLarge, "That is too large a change to make at once.");
        }

        var body = new byte[request.ContentLength64];
        request.InputStream.ReadExactly(body);
        using var json = JsonDocument.Parse(body);
        var gesture = json.RootElement;
        Action act = gesture.Text("kind") switch
        {
            "undo" => () => session.Step(-1),
            "redo" => () => session.Step(1),
            "save" => session.Save,
            "save-as" => () => session.SaveAs(gesture.Text("name") ?? ""),
            "afresh" => session.LayOutAfresh,
            "reload" => session.Reload,
            "recover" => session.Recover,
            "discard" => session.Discard,
            "import" => () => dropped.HandTo(session.Import),
            "remove" => () => session.Remove(gesture.Text("subject") ?? ""),
            _ => () => session.Apply(draft => new Gestures(gesture, draft).Propose()),
        };
        act();
        return new Reply(EditorState.Of(session.State), Json);
    }

    private sealed record Reply(byte[] Body, string MediaType, HttpStatusCode Status = HttpStatusCode.OK);
}
