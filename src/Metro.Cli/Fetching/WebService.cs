using System.Net;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Cli.Fetching;

/// <summary>Asks one public service for JSON, as its usage policy wants: by name, one request at a time, and patiently.</summary>
/// <param name="name">What messages call it. In lower case, it is the option that names another server.</param>
/// <param name="endpoint">Its address.</param>
/// <param name="terminal">Is told of waits and progress.</param>
internal sealed class WebService(string name, Uri endpoint, Terminal terminal) : IDisposable
{
    /// <summary>The waits before each retry, where a busy server names none.</summary>
    private static readonly TimeSpan[] Waits = [TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(30), TimeSpan.FromSeconds(60)];

    /// <summary>A server that asks for a longer wait is not worth sitting in front of.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    /// <summary>For one whole answer: longer than the query's own timeout, with time to download.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AutomaticDecompression = DecompressionMethods.All,
        ConnectTimeout = TimeSpan.FromSeconds(30),
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public string Title => $"{name} ({endpoint.Host})";

    private string Advice => $"try again later, or name another server with --{name.ToLowerInvariant()}";

    /// <summary>An address that the user has typed.</summary>
    public static Uri Parse(string address, string option) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new InputException($"{option} takes an address that starts with https:// or http://, not '{address}'.");

    /// <summary>The whole answer to some form fields, and the JSON that it holds.</summary>
    /// <exception cref="InputException">There is none, or it is not whole JSON.</exception>
    public (byte[] Bytes, JsonDocument Json) Ask(HttpMethod method, Dictionary<string, string> fields)
    {
        try
        {
            var bytes = AskUntilFree(method, fields).GetAwaiter().GetResult();
            return (bytes, Parsed(bytes));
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
                $"No answer came from {Title}: {cause}. Check the connection and any proxy, or {Advice}.", failure);
        }
    }

    public void Dispose() => client.Dispose();

    private async Task<byte[]> AskUntilFree(HttpMethod method, Dictionary<string, string> fields)
    {
        for (var retries = 0; ; retries++)
        {
            using var timeout = new CancellationTokenSource(Patience);
            using var request = await Request(method, fields);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            if (response.IsSuccessStatusCode)
            {
                return await Download(response, timeout.Token);
            }

            var status = $"status {(int)response.StatusCode}";
            if (response.StatusCode is not (HttpStatusCode.TooManyRequests or HttpStatusCode.GatewayTimeout))
            {
                throw new InputException($"{Title} refused the request with {status}: {Advice}.");
            }

            var asked = response.Headers.RetryAfter?.Delta ?? (response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow);
            if (retries == Waits.Length || asked > LongestWait)
            {
                throw new InputException($"{Title} is too busy ({status}): {Advice}.");
            }

            var wait = asked < TimeSpan.Zero ? TimeSpan.Zero : asked ?? Waits[retries];
            terminal.Say(FormattableString.Invariant($"{Title} is busy ({status}). Trying again in {wait.TotalSeconds:F0} s."));
            await Task.Delay(wait);
        }
    }

    private async Task<HttpRequestMessage> Request(HttpMethod method, Dictionary<string, string> fields)
    {
        var form = new FormUrlEncodedContent(fields);
        var query = string.Join(
            '&', new[] { endpoint.Query.TrimStart('?'), await form.ReadAsStringAsync() }.Where(part => part.Length > 0));
        var request = method == HttpMethod.Post
            ? new HttpRequestMessage(method, endpoint) { Content = form }
            : new HttpRequestMessage(method, new UriBuilder(endpoint) { Query = query }.Uri);
        request.Headers.UserAgent.ParseAdd(
            $"Metro/{typeof(WebService).Assembly.GetName().Version!.ToString(3)} (schematic transit maps)");
        return request;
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

    private JsonDocument Parsed(byte[] bytes)
    {
        try
        {
            return JsonDocument.Parse(bytes);
        }
        catch (JsonException failure)
        {
            throw bytes.AsSpan().TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)'[', ..]
                ? CutOff(failure)
                : new InputException(
                    $"{Title} answered with a web page instead of data: check its address, or {Advice}.", failure);
        }
    }

    private InputException CutOff(Exception failure) => new($"The answer of {Title} was cut off: {Advice}.", failure);
}
