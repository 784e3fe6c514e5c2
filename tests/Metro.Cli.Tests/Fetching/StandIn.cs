using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Metro.Cli.Tests.Fetching;

/// <summary>A server on loopback that gives some answers in turn, and notes the requests.</summary>
internal sealed class StandIn : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<string> requests = new();

    public StandIn(params string[] answers)
    {
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}";
        _ = Task.Factory.StartNew(() => Array.ForEach(answers, Serve), TaskCreationOptions.LongRunning);
    }

    public string Address { get; }

    /// <summary>Each with its headers and its body, decoded.</summary>
    public string[] Requests => [.. requests];

    /// <summary>An HTTP answer whose body is in ASCII, and in which ' stands for ".</summary>
    public static string Answer(string body, int status = 200, string headers = "", int lacking = 0) =>
        $"HTTP/1.1 {status} Status\r\nConnection: close\r\n{headers}Content-Length: {body.Length + lacking}\r\n\r\n"
        + body.Replace('\'', '"');

    public void Dispose() => listener.Dispose();

    private void Serve(string answer)
    {
        using var client = listener.AcceptTcpClient();
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        var head = new List<string>();
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            head.Add(line);
        }

        var length = head.Find(line => line.StartsWith("Content-Length: ", StringComparison.Ordinal))?.Split(' ')[1];
        var body = new char[int.Parse(length ?? "0", System.Globalization.CultureInfo.InvariantCulture)];
        _ = body.Length == 0 ? 0 : reader.ReadBlock(body);
        requests.Enqueue(WebUtility.UrlDecode($"{string.Join('\n', head)}\n\n{new string(body)}"));
        client.GetStream().Write(Encoding.Latin1.GetBytes(answer));
    }
}
