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
/// is ever used as a path.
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

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
    };

    private readonly EditSession session;
    private readonly HttpListener listener;
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly string host;

    /// <summary>Starts to listen.</summary>
    public EditorServer(EditSession session)
    {
        this.session = session;
        (listener, host) = Listen();
    }

    public string Address => $"http://{host}/{token}/";

    /// <summary>Answers requests until it is disposed of.</summary>
    public async Task Serve()
    {
        try
        {
            while (true)
            {
                var context = await listener.GetContextAsync();

                // A gesture may take seconds, and the one that cancels it must not wait for a free thread.
                _ = Task.Factory.StartNew(() => Answer(context), TaskCreationOptions.LongRunning);
            }
        }
        catch (Exception closed) when (closed is ObjectDisposedException or HttpListenerException or InvalidOperationException)
        {
            // That is how the listener tells that it has stopped.
        }
    }

    public void Dispose() => listener.Close();

    private static (HttpListener, string Host) Listen()
    {
        for (var attempt = 1; ; attempt++)
        {
            using var probe = new TcpListener(IPAddress.Loopback, 0);
            probe.Start();
            var host = probe.LocalEndpoint.ToString()!;
            probe.Stop();
            var listener = new HttpListener { Prefixes = { $"http://{host}/" } };
            try
            {
                listener.Start();
                return (listener, host);
            }
            catch (HttpListenerException failure)
            {
                listener.Close();
                if (attempt == PortAttempts)
                {
                    throw new InputException($"The editor cannot listen on {host}: {failure.Message.TrimEnd('.')}.", failure);
                }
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
        if (!hasToken || request.Headers["Host"] != host || (request.Headers["Origin"] ?? $"http://{host}") != $"http://{host}")
        {
            return Refusal(HttpStatusCode.Forbidden, "Open the address that 'metro edit' printed.");
        }

        try
        {
            return (request.HttpMethod, parts[2]) switch
            {
                ("GET", var name) => Get(name),
                ("POST", "gesture") => Post(request),
                _ => null,
            } ?? Refusal(HttpStatusCode.NotFound, "There is no such page.");
        }
        catch (JsonException)
        {
            return Refusal(HttpStatusCode.BadRequest, "The gesture is not JSON.");
        }
        catch (Exception failure)
        {
            var causes = (failure as AggregateException)?.InnerExceptions.ToList() ?? [failure];
            var message = string.Join(' ', causes.Select(cause => cause.Message));
            return causes.TrueForAll(cause => cause is InputException)
                ? Refusal(HttpStatusCode.BadRequest, message)
                : Refusal(HttpStatusCode.InternalServerError, $"This is a bug in Metro, and the edit is dropped: {message}");
        }
    }

    private Reply? Get(string name)
    {
        var draft = session.State.Draft;
        if (name.StartsWith("map.", StringComparison.Ordinal) && MapFormats.Of(name) is { } format)
        {
            using var bytes = new MemoryStream();
            draft.Map.Write(bytes, format, draft.Export);
            return new Reply(bytes.ToArray(), "application/octet-stream");
        }

        return name switch
        {
            "state" => new Reply(EditorState.Of(session), Json),
            "ground" => new Reply(EditorState.Ground(draft.Map.Source), Json),
            _ => PageFile(name.Length == 0 ? "index.html" : name),
        };
    }

    private Reply Post(HttpListenerRequest request)
    {
        if (request.ContentLength64 is < 0 or > LargestRequest)
        {
            return Refusal(HttpStatusCode.RequestEntityTooLarge, "The gesture is too large, or does not state its length.");
        }

        var body = new byte[request.ContentLength64];
        request.InputStream.ReadExactly(body);
        using var json = JsonDocument.Parse(body);
        Action act = json.RootElement.Text("kind") switch
        {
            "undo" => () => session.Step(-1),
            "redo" => () => session.Step(1),
            "save" => session.Save,
            _ => () => session.Apply((document, draft) => Gestures.Apply(json.RootElement, document, draft)),
        };
        act();
        return new Reply(EditorState.Of(session), Json);
    }

    private sealed record Reply(byte[] Body, string MediaType, HttpStatusCode Status = HttpStatusCode.OK);
}
