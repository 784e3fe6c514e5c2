using System.Text.RegularExpressions;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>A place where the rows of a list may name their lines: a column, several columns, or a part of the name.</summary>
/// <param name="Header">What messages call it.</param>
/// <param name="Hint">How clearly the headers say that it holds lines, as by <see cref="Headers.LineHint"/>.</param>
/// <param name="Values">What a row has there.</param>
internal sealed partial record LineColumn(string Header, double Hint, Func<Row, string[]> Values)
{
    public const string NameRemark = "(the end of the name)";

    /// <summary>A column whose header says nothing must keep this share of its lines in one piece, of so many rows.</summary>
    private const double LeastCoherence = 0.8, FewestRows = 3;

    /// <summary>A header of up to this many characters with a digit, such as "U1", is a line's label.</summary>
    private const int LongestCode = 4;

    /// <summary>Whether its header or its form says that it holds lines.</summary>
    public bool SaysLines { get; private init; } = Hint == 1 || (Hint > 0 && Headers.SaysLine(Header));

    /// <summary>Where most cells are empty, and the first is not, each holds for the rows below it too.</summary>
    public static LineColumn Of(string column, StopList list)
    {
        var rows = list.Layer.Rows;
        var standsOnce = list.Layer.IsTable && list.Layer.Values(column).Count * 2 <= rows.Count
            && rows.Take(2).Any(row => row[column] is not null);
        string[] above = [];
        var filled = rows.Where(_ => standsOnce)
            .ToDictionary(row => row, row => above = row[column] is null ? above : row.Values(column));
        return new(column, Headers.LineHint(column), row => filled.GetValueOrDefault(row) ?? row.Values(column));
    }

    /// <summary>"18th (Pink Line)" and "Anděl, Metro B" as a name, and a remark that may give its lines.</summary>
    public static (string Name, string Remark) SplitName(string text)
    {
        var isBracketed = Names.WithoutBrackets(text) != text;
        var name = isBracketed ? Names.WithoutBrackets(text) : text.Split([", ", " - "], StringSplitOptions.None)[0];
        var remark = text[name.Length..].Trim(' ', ',', '-', '(', ')', '（', '）');
        return isBracketed || SpeaksOfLines(remark) ? (name, remark) : (text, "");
    }

    public static IEnumerable<LineColumn> Candidates(StopList list)
    {
        static bool IsLabel(string header) => ColourWords.In(header) is not null
            || (header.Any(char.IsDigit) && (header.Length <= LongestCode || Headers.SaysLine(header)))
            || (LineLabels.SaysLine(header) && Names.NamesOneLine(header));

        var columns = list.Layer.Columns.Except([.. list.StationColumns, Gis.SourceFeature.IdKey]).ToList();
        var flags = columns.FindAll(column => IsLabel(column) && list.Rows.All(row => ColumnGuess.Flag(row[column]) is not null));

        // Columns that are ticked alike in every row tell no lines apart.
        if (flags.Count > 1 && flags.Exists(flag => list.Rows.DistinctBy(row => ColumnGuess.Flag(row[flag])).Count() > 1))
        {
            yield return new(string.Join(", ", flags), 1, row => [.. flags.Where(flag => ColumnGuess.Flag(row[flag]) == true)]);
            columns.RemoveAll(flags.Contains);
        }

        var numbered = columns.Where(column => Headers.LineHint(column) > 0 && !list.RowsAreRuns)
            .GroupBy(column => string.Concat(Names.Key(column).Where(char.IsLetter))).FirstOrDefault(same => same.Count() > 1);
        if (numbered is not null)
        {
            yield return new(string.Join(", ", numbered), 1, row => [.. numbered.SelectMany(row.Values)]);
        }

        foreach (var column in columns.Except(numbered?.AsEnumerable() ?? []))
        {
            yield return Of(column, list);
            if (HoldsCodes(column, list))
            {
                yield return new(column, 0, row =>
                    [.. StationCode().Matches(row[column] ?? "").Select(code => code.Groups[1].Value)])
                {
                    SaysLines = true,
                };
            }
        }

        var remarks =
            list.Rows.ToDictionary(row => row, row => SplitName(row[list.StationColumns.FirstOrDefault()] ?? "").Remark);
        if (!list.RowsAreRuns && remarks.Values.Count(remark => remark.Length > 0) * 2 > remarks.Count)
        {
            yield return new(NameRemark, 0, row => [remarks[row]])
            {
                SaysLines = remarks.Values.Count(SpeaksOfLines) * 2 > remarks.Count,
            };
        }
    }

    /// <summary>With no track to try it on: the column whose header says lines, or whose lines hang together.</summary>
    public static LineColumn? Likeliest(StopList list, bool needsHeader) => (
        from column in Candidates(list)
        where column.Hint >= 0 && !Headers.SaysBranch(column.Header) && (!needsHeader || column is { Hint: > 0, SaysLines: true })
        let lines = column.Lines(list)
        where lines.Count > 0 && list.Rows.Count(row => column.Values(row).Length > 0) * 2 > list.Rows.Count()
        where lines.Sum(line => line.Count()) >= (!column.SaysLines ? FewestRows : list.RowsAreRuns ? 1 : 2) * lines.Count
        let coherence = lines.Count / (double)Pieces(lines, list)
        where column.SaysLines || (coherence >= LeastCoherence && lines.Count > 1)
        orderby column.SaysLines descending, lines.Count > 1 descending, column.Hint > 0 descending,
            column.Hint + coherence descending
        select column).FirstOrDefault();

    /// <summary>How many pieces the lines make: runs of rows that follow each other, or connected sets of hops.</summary>
    public static int Pieces(IEnumerable<IEnumerable<Row>> lines, StopList list)
    {
        var next = list.Rows.Zip(list.Rows.Skip(1)).ToDictionary();
        return lines.Sum(rows =>
        {
            if (!list.RowsAreRuns)
            {
                return 1 + rows.Zip(rows.Skip(1)).Count(step => next[step.First] != step.Second);
            }

            var joined = new Geometry.UnionFind<Station>();
            var stations = rows.Select(row => list.Stations[row]).ToList();
            stations.ForEach(run => run.ForEach(station => joined.Join(run[0], station)));
            return stations.SelectMany(run => run).Distinct().Count() - joined.Joins;
        });
    }

    /// <summary>Whether nearly each station has a code of its own that starts with its line, such as "NS12".</summary>
    private static bool HoldsCodes(string column, StopList list)
    {
        var codes = list.Layer.Values(column).Where(cell => !StationCode().Replace(cell, "").Any(char.IsLetterOrDigit)).ToList();
        return codes.Distinct().Count() >= LeastCoherence * list.Layer.Rows.Count
            && codes.DistinctBy(code => StationCode().Match(code).Groups[1].Value).Count() > 1;
    }

    [GeneratedRegex(@"\b([A-Z]{1,3})-?[0-9]{1,2}[A-Za-z]?\b")]
    private static partial Regex StationCode();

    private static bool SpeaksOfLines(string text) =>
        Names.Words(text).Any(word => LineLabels.SaysLine(word) || TransitModes.Named(word) is not null);

    /// <summary>The rows of each line.</summary>
    private ILookup<string, Row> Lines(StopList list)
    {
        var lists = new LineLists(list.Rows.SelectMany(Values), []);
        return list.Rows.SelectMany(row => lists.Split(Values(row)), (row, word) => (row, word))
            .ToLookup(mention => mention.word, mention => mention.row);
    }
}
