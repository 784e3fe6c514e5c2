using System.Text;
using Microsoft.Data.Sqlite;

namespace Metro.Maps.Tests.Import;

/// <summary>What is known to be incomplete is refused, and what is left out is named.</summary>
public sealed class IncompleteInputTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("'exceededTransferLimit':true", "exceededTransferLimit")]
    [InlineData("'properties':{'exceededTransferLimit':true}", "exceededTransferLimit")]
    [InlineData("'numberMatched':900,'numberReturned':3", "numberMatched")]
    public void Read_FirstPageOfADownload_IsRefused(string members, string sign) =>
        Assert.Matches($"is incomplete.*'{sign}'.*export the whole layer", Download(members).Refusal());

    [Fact]
    public void Read_WholeDownload_IsRead() =>
        Assert.Equal("A-B", Download("'exceededTransferLimit':false,'numberMatched':3,'numberReturned':3").Read().Hops());

    [Theory]
    [InlineData(1, "trip100,C", "has no stop_sequence")]
    [InlineData(1, "trip1", "ends at line 301 in the middle of a row")]
    [InlineData(15, "", "no times for 5 trips of the 100 trips")]
    [InlineData(200, "", "no times for 66 trips of the 100 trips")]
    public void Read_StopTimesCutOff_IsRefused(int rowsLost, string lastRow, string sign)
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 100);
        feed.Table("stop_times", [.. feed.Tables["stop_times"].SkipLast(rowsLost), lastRow]);
        Assert.Matches($"stop_times.txt.*{sign}.*download the feed again", feed.Saved().Refusal());
    }

    [Fact]
    public void Read_TripsCutOffBetweenRows_IsRefused()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 10).Trips("1", "C D", count: 10);
        feed.Tables["trips"].RemoveRange(11, 10);
        Assert.Matches("trips.txt.*is cut off.*lacks 10 trips", feed.Saved().Refusal());
    }

    [Fact]
    public void Read_TripsCutOffBeforeASmallRoute_IsRefused()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 50).Trips("2", "C D", count: 3);
        feed.Tables["trips"].RemoveRange(51, 3);
        Assert.Matches("trips.txt.*is cut off.*lacks 3 trips", feed.Saved().Refusal());
    }

    [Fact]
    public void Read_StopTimesThatEndWithAFewUnlistedTrips_AreDrawn()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 53);
        feed.Tables["trips"].RemoveRange(51, 3);
        var result = feed.Read();
        Assert.Equal("A-B B-C", result.Hops());
        Assert.Contains("stop times for 3 trips that trips.txt lacks", result.Warnings);
    }

    [Fact]
    public void Read_StopTimesOfUnlistedTripsAmongOthers_DrawAWarningThatIsNoAdvice()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 10).Trips("2", "C D", count: 10);
        feed.Tables["trips"].RemoveRange(3, 2);
        var result = feed.Read(new Maps.Import.ImportOptions { Lines = ["1"] });
        Assert.Contains("stop times for 2 trips that trips.txt lacks", Assert.Single(result.Log.RunLog.Departures));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public void Read_TripsWithoutTimesAmongWholeOnes_AreNoCut(int untimed)
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 100);
        feed.Tables["stop_times"].RemoveRange(31, 3 * untimed);
        var result = feed.Read();
        Assert.Equal("A-B B-C", result.Hops());
        Assert.Contains($"no stop times for {untimed} trips", result.Warnings);
    }

    [Fact]
    public void Read_OneLineOfAWholeFeedWithManyTripsWithoutTimes_IsNoCut()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 4).Trips("2", "C D", count: 20);
        feed.Tables["stop_times"].RemoveRange(7, 6);
        Assert.Equal("A-B B-C", feed.Read(new Maps.Import.ImportOptions { Lines = ["1"] }).Hops());
    }

    [Fact]
    public void Read_StopTimesInAnotherOrderThanTheTripsCutOff_IsRefused()
    {
        var feed = new Feed(town).Trips("1", "A B C", count: 100);
        feed.Tables["trips"].Reverse(1, 100);
        feed.Tables["stop_times"].RemoveRange(150, 151);
        Assert.Contains("is cut off", feed.Saved().Refusal());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Read_GeoPackageThatIsOpenInAnEditor_HasItsEditsAndIsLeftAlone(bool inFolder)
    {
        using var folder = new ScratchFolder();
        var path = folder["town.gpkg"];
        File.WriteAllBytes(path, GisFile.GeoPackage("pragma journal_mode = wal;"));
        using var editor = new SqliteConnection($"Data Source={path};Pooling=false");
        editor.Open();
        using var edit = new SqliteCommand("update stations set name = 'Dale' where name = 'D'", editor);
        edit.ExecuteNonQuery();
        var written = File.GetLastWriteTimeUtc(path);
        Assert.Equal("A-B B-Café B-Dale", Imported.From([inFolder ? Path.GetDirectoryName(path) : path]).Hops());
        Assert.Equal(written, File.GetLastWriteTimeUtc(path));
    }

    [Fact]
    public void Read_ZipWithTracksAndStationsInTwoFormats_ReadsBoth()
    {
        var files = GisFile.Shapefiles(Encoding.UTF8).Where(part => part.Key.StartsWith("tracks", StringComparison.Ordinal));
        var stations = GisFile.GeoPackage("delete from gpkg_geometry_columns where table_name = 'tracks';");
        var imported = town.File(Feed.Zip([.. files, new("stations.gpkg", stations)])).Read();
        Assert.Equal((GisFile.Hops, ""), (imported.Hops(), imported.Warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Read_ZipWithMoreData_NamesWhatIsLeftOut(bool isFeed)
    {
        var files = isFeed ? Feed.SampleFiles() : GisFile.Shapefiles(Encoding.UTF8);
        files["town.kml"] = Encoding.UTF8.GetBytes(GisFile.Kml);
        files["planned.geojson"] = files["readme.pdf"] = [];
        Assert.Contains("left out town.kml, planned.geojson:", town.File(Feed.Zip(files)).Read().Warnings);
    }

    [Fact]
    public void Read_KmlThatLinksToAFileNotGiven_NamesIt() => Assert.Contains(
        "links to east.kml",
        town.File(GisFile.Kml.Replace("</Document>", "<NetworkLink><Link><href>east.kml</href></Link></NetworkLink></Document>"))
            .Read().Warnings);

    private Town Download(string members) =>
        town.Json($"{{{members},'features':[{town.Track("'line':'1'", "A B")},{town.Points("A B")}]}}");
}
