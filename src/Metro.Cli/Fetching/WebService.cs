using System.Net;
using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Cli.Fetching;

/// <summary>Asks one public service for JSON, as its usage policy wants: by name, one request at a time, and patiently.</summary>
/// <param name="name">What messages call it. In lower case, it is the option that names another server.</param>
/// <param name="endpoint">Its address.</param>
/// <param name="shortestWait">Before the first retry, whatever a busy server says. It doubles for the next.</param>
/// <param name="terminal">Is told of waits and progress.</param>
/// <param name="sleep">Waits.</param>
internal sealed class WebService(string name, Uri endpoint, TimeSpan shortestWait, Terminal terminal, Action<TimeSpan> sleep)
    : IDisposable
{
    /// <summary>Overpass refuses a query that it has seen three times within its timeout, even if it ran none.</summary>
    private const int MostAttempts = 3;

    private const int MostRedirects = 5;

    /// <summary>A server that asks for a longer wait is not worth sitting in front of.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    /// <summary>For one whole answer: longer than the query's own timeout, with time to download.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AutomaticDecompression = DecompressionMethods.All,
        ConnectTimeout = TimeSpan.FromSeconds(30),

        // The framework would follow a 301 or 302 with a GET, and so drop the query.
        AllowAutoRedirect = false,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public string Title => $"{name} ({endpoint.Host})";

    private string AnotherServer => $"name another server with --{name.ToLowerInvariant()}";

    private string TryLater => $"try again later, or {AnotherServer}";

    /// <summary>An address that the user has typed.</summary>
    public static Uri Parse(string address, string option) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new InputException($"{option} takes an address that starts with https:// or http://, not '{address}'.");

    /// <summary>The whole answer to some form fields, and the JSON that it holds.</summary>
    /// <exception cref="InputException">There is none, or it is not whole JSON.</exception>
    public (byte[] Bytes, JsonDocument Json) Ask(HttpMethod method, Dictionary<string, string> fields)
    {
        var form = string.Join('&', fields.Select(field => $"{field.Key}={WebUtility.UrlEncode(field.Value)}"));
        for (var attempt = 1; ; attempt++)
        {
            var answer = Explained(() => Send(method, form));
            if (answer.Status is >= 200 and < 300)
            {
                return (answer.Body, Parsed(answer.Body));
            }

            // Overpass says 429 for a spent quota and 504 for a full queue. Nominatim says 503.
            if (answer.Status is not (429 or 502 or 503 or 504))
            {
                throw Refused(answer);
            }

            if (attempt == MostAttempts || answer.RetryAfter > LongestWait)
            {
                throw new InputException($"{Title} is too busy (status {answer.Status}): {TryLater}.");
            }

            var wait = answer.RetryAfter > shortestWait * attempt ? answer.RetryAfter : shortestWait * attempt;
            terminal.Say(FormattableString.Invariant(
                $"{Title} is busy (status {answer.Status}). Trying again in {wait.TotalSeconds:F0} s."));
            sleep(wait);
        }
    }

    public void Dispose() => client.Dispose();

    private Answer Explained(Func<Task<Answer>> exchange)
    {
        try
        {
            return exchange().GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw CutOff(failure);
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            var cause = failure is HttpRequestException
                ? (failure.InnerException ?? failure).Message.TrimEnd('.')
                : "it took too long";
            throw new InputException(
                $"No answer came from {Title}: {cause}. Check the connection and any proxy, or {TryLater}.", failure);
        }
    }

    /// <summary>Makes a request, and the same one wherever it is redirected to.</summary>
    private async Task<Answer> Send(HttpMethod method, string form)
    {
        using var timeout = new CancellationTokenSource(Patience);
        var address = endpoint;
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = Request(method, address, form);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            var status = (int)response.StatusCode;
            if (status is < 300 or >= 400 || response.Headers.Location is not { } location)
            {
                var retry = response.Headers.RetryAfter;
                var wait = retry?.Delta ?? (retry?.Date - DateTimeOffset.UtcNow) ?? TimeSpan.Zero;
                return new Answer(status, await Download(response, timeout.Token), wait);
            }

            address = Redirected(address, location);
        }

        throw new InputException($"{Title} redirects more than {MostRedirects} times: check its address.");
    }

    private Uri Redirected(Uri address, Uri location)
    {
        if (!Uri.TryCreate(address, location, out var next))
        {
            throw new InputException($"{Title} redirects to '{location.OriginalString}', which is no address: {AnotherServer}.");
        }

        return next.Scheme == Uri.UriSchemeHttps || next.Scheme == address.Scheme
            ? next
            : throw new InputException($"{Title} redirects to {next}, which is not HTTPS: {AnotherServer}.");
    }

    private static HttpRequestMessage Request(HttpMethod method, Uri address, string form)
    {
        var request = new HttpRequestMessage(method, address);
        if (method == HttpMethod.Post)
        {
            request.Content = new StringContent(form, Encoding.UTF8, "application/x-www-form-urlencoded");
        }
        else
        {
            // A user's address may hold a key, and a redirect's may repeat the fields.
            var fields = $"{form}&{address.Query.TrimStart('?')}".Split('&', StringSplitOptions.RemoveEmptyEntries);
            request.RequestUri = new UriBuilder(address) { Query = string.Join('&', fields.DistinctBy(Key)) }.Uri;
        }

        request.Headers.UserAgent.ParseAdd($"Metro/{Build.Version} (schematic transit maps)");
        return request;

        static string Key(string field) => field.Split('=')[0];
    }

    private async Task<byte[]> Download(HttpResponseMessage response, CancellationToken timeout)
    {
        await using var stream = await response.Content.ReadAsStreamAsync(timeout);
        using var whole = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (var read = await stream.ReadAsync(buffer, timeout); read > 0; read = await stream.ReadAsync(buffer, timeout))
        {
            whole.Write(buffer, 0, read);
            Limits.CheckHeld($"The answer of {Title}", whole.Length);
            terminal.ShowStatus(FormattableString.Invariant($"Downloading, {whole.Length / 1e6:F1} MB"));
        }

        terminal.ShowStatus("");
        return whole.ToArray();
    }

    private JsonDocument Parsed(byte[] body)
    {
        try
        {
            return JsonDocument.Parse(body);
        }
        catch (JsonException failure)
        {
            var isJson = body.AsSpan().TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)'[', ..];
            throw isJson ? CutOff(failure) : new InputException(ErrorPage.Errors(body) switch
            {
                null => $"{Title} answered with a web page instead of data: check its address, or {TryLater}.",
                var error when error.Contains("duplicate_query", StringComparison.Ordinal) =>
                    $"{Title} refuses a duplicate of a query that it has just been sent three times: wait five minutes.",
                var error => $"{Title} gave up with '{error}': {TryLater}.",
            }, failure);
        }
    }

    private InputException Refused(Answer answer)
    {
        var reason = (ErrorPage.Errors(answer.Body) ?? ErrorPage.Text(answer.Body)) is { Length: > 0 } text ? $" ('{text}')" : "";
        var advice = answer.Status switch
        {
            400 => $"it does not understand the request, so {AnotherServer}",
            401 or 403 or 406 => $"it does not serve this client, so read its usage policy, or {AnotherServer}",
            < 500 => "check its address",
            _ => TryLater,
        };
        return new InputException($"{Title} refused the request with status {answer.Status}{reason}: {advice}.");
    }

    private InputException CutOff(Exception failure) => new($"The answer of {Title} was cut off: {TryLater}.", failure);

    private sealed record Answer(int Status, byte[] Body, TimeSpan RetryAfter);
}
