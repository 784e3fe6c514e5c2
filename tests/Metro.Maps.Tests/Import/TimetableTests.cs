using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.Timetables;
using Metro.Maps.Networks;
using Metro.Maps.Strips;
using Metro.Maps.Themes;
using static System.FormattableString;

namespace Metro.Maps.Tests.Import;

/// <summary>The feeds here cover four weeks from Monday 2 March 2026.</summary>
public sealed class TimetableTests : IDisposable
{
    private static readonly DateOnly FirstDay = new(2026, 3, 2);

    private readonly Town town = new();
    private readonly Feed feed;
    private Imported read;

    public TimetableTests() => feed = new Feed(town)
        .Table("stop_times", "trip_id,stop_id,stop_sequence,arrival_time,departure_time")
        .Table("frequencies", "trip_id,start_time,end_time,headway_secs")
        .Table("calendar_dates", "service_id,date,exception_type")
        .Table("calendar",
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
            "daily,1,1,1,1,1,1,1,20260302,20260329",
            "week,1,1,1,1,1,0,0,20260302,20260329",
            "friday,0,0,0,0,1,0,0,20260302,20260329",
            "end,0,0,0,0,0,1,1,20260302,20260329");

    private ImportOptions Options { get; set; } = new() { Timetable = true };

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("weekend", "Saturday Sunday", 0, 24)]
    [InlineData(" Fri – Mon  7:00 - 09:30 ", "Friday Saturday Sunday Monday", 7, 9.5)]
    [InlineData("tues,Thursdays 23:00-02:00", "Tuesday Thursday", 23, 26)]
    [InlineData("2026-03-07 18:00-24:00", "Saturday", 18, 24)]
    [InlineData("20260307 18:00 to 24:00", "Saturday", 18, 24)]
    [InlineData("2026-3-7", "Saturday", 0, 24)]
    [InlineData("Fri To Sat", "Friday Saturday", 0, 24)]
    [InlineData("sun 04:00-04:00", "Sunday", 4, 28)]
    public void ServiceTime_EachSpelling_GivesItsDaysAndHours(string text, string days, double from, double to)
    {
        var time = ServiceTime.Of(new ServiceChoice { When = text });

        Assert.Equal(days, string.Join(' ', time.Days.Select(day => day.Weekday)));
        Assert.Equal((from, to), (time.From / 3600.0, time.To / 3600.0));
    }

    [Theory]
    [InlineData("")]
    [InlineData("night")]
    [InlineData("s")]
    [InlineData("2026-02-30")]
    [InlineData("07:00")]
    [InlineData("07:00-09:00 sat")]
    [InlineData("sat 25:00-28:00")]
    [InlineData("mon-wed-fri")]
    public void ServiceTime_NoTime_IsRefused(string text) =>
        Assert.Throws<InputException>(() => ServiceTime.Of(new ServiceChoice { When = text }));

    [Theory]
    [InlineData(null, "weekday 07:00-19:00")]
    [InlineData("sat", "sat 07:00-19:00")]
    [InlineData("06:00-08:00", "weekday 06:00-08:00")]
    public void ServiceTime_WithAnInterval_FillsInTheWorkingDay(string? text, string meant) =>
        Assert.Equal(meant, ServiceTime.Of(new ServiceChoice { When = text, Every = 10 }).Text);

    [Theory]
    [InlineData("25:30:15", 91815)]
    [InlineData("7:05", 25500)]
    [InlineData("7:05:00 PM", 68700)]
    [InlineData("12:10 am", 600)]
    [InlineData("07.05.00", 25500)]
    [InlineData("07:05:00.000", 25500)]
    [InlineData("0.25", null)]
    [InlineData("7:65", null)]
    [InlineData("noon", null)]
    public void Seconds_EachSpelling_IsReadOrRefused(string text, int? seconds) => Assert.Equal(seconds, GtfsTimes.Seconds(text));

    [Theory]
    [InlineData("20260302")]
    [InlineData("20260302.0")]
    [InlineData("20,260,302")]
    [InlineData("20.260.302")]
    [InlineData("2026/3/2")]
    [InlineData("2026-03-02 00:00:00")]
    public void Date_EachSpelling_IsRead(string text) => Assert.Equal(FirstDay, GtfsTimes.Date(text));

    [Theory]
    [InlineData("sat 01:00-02:00", "Late Owl")]
    [InlineData("fri 01:00-02:00", "Owl")]
    [InlineData("fri 23:00-02:00", "Late Owl")]
    [InlineData("weekday", "Owl")]
    [InlineData("2026-03-07", "Late Owl")]
    [InlineData("01:00-02:00", "Late Owl")]
    public void During_TripsPast24_BelongToTheNextMorning(string when, string lines)
    {
        Trip("Late", "A B", "25:30", "friday");
        Trip("Owl", "C D", "01:30");

        Assert.Equal(lines, During(when).Lines);
    }

    [Fact]
    public void During_TripPartlyWithinTheHours_GivesTheHopsThatItLeavesOn()
    {
        Trip("1", "A B C D E F", "07:58");

        Assert.Equal("B-C C-D", During("mon 08:00-08:04").Hops());
    }

    [Fact]
    public void During_TimesMissingOrWrittenByTheClock_AreFilledIn()
    {
        feed.Route("1").Stop("A").Stop("B").Stop("C").Stop("D").Tables["trips"].Add("1,friday,t,");
        feed.Tables["stop_times"].AddRange(["t,D,4,00:40:00,", "t,A,1,,23:40:00", "t,B,2,,", "t,C,3,00:20:00,00:20:00"]);

        Assert.Equal("B-C", During("sat 00:00-00:10").Hops());
        Assert.Equal(60, Minutes(read, "A", "D"));
    }

    [Fact]
    public void During_NameOfADay_IsNoHolidayAndADateIs()
    {
        Trip("Work", "A B", "08:00", "week");
        Trip("Rest", "C D", "08:00", "end");
        feed.Tables["calendar_dates"].AddRange(["week,20260302,2", "end,20260302,1"]);

        Assert.Equal("Work", During("mon").Lines);
        Assert.Equal("Rest", During("2026-03-02").Lines);
    }

    [Fact]
    public void During_ServiceForEachDateAndWorksEveryWeekend_GivesEachLinesOrdinaryDay()
    {
        feed.Tables.Remove("calendar");
        for (var week = 0; week < 4; week++)
        {
            feed.Tables["calendar_dates"].Add(Invariant($"day{week},{FirstDay.AddDays(5 + (7 * week)):yyyyMMdd},1"));
            for (var line = 0; line < 4; line++)
            {
                Trip($"L{line}", line == week ? "A B" : "A B C", "08:00", $"day{week}");
            }
        }

        Assert.All(["L0", "L1", "L2", "L3"], line => Assert.Equal("A-B B-C", During("sat").Hops(line)));
    }

    [Fact]
    public void During_OneServiceWithoutEnd_DoesNotMakeTheOthersSeasonal()
    {
        feed.Tables["calendar"].Add("ever,1,1,1,1,1,1,1,00010101,99991231");
        Trip("Ferry", "E F", "08:00", "ever");
        Repeated("Main", "A B", 10);

        Assert.Equal("Ferry Main", During("wed").Lines);
        Assert.Equal("Ferry", During("9999-12-31 07:00-01:00").Lines);
    }

    [Fact]
    public void During_SeasonalLine_IsLeftOutWithAWord()
    {
        feed.Table("calendar", feed.Tables["calendar"][0], "daily,1,1,1,1,1,1,1,20260101,20261231",
            "summer,1,1,1,1,1,1,1,20260601,20260831");
        Repeated("Main", "A B", 10);
        Trip("Beach", "B C", "10:00", "summer");

        Assert.Equal("Main", During("sun").Lines);
        Assert.Contains("line Beach, with trips on some dates", During("sun").Warnings);
        Assert.Equal("Beach Main", During("2026-07-05").Lines);
    }

    [Theory]
    [InlineData(10, "A-B B-C")]
    [InlineData(20, "A-B B-C C-D")]
    public void During_Every_KeepsTheStretchesWithNoLongerWait(int minutes, string hops)
    {
        Repeated("1", "A B C D", 20);
        Repeated("1", "A B C", 20, "06:10");
        Repeated("Peak", "E F", 5, "06:00", "12:00");

        Assert.Equal(hops, During(every: minutes).Hops());
    }

    [Fact]
    public void During_EveryInOneDirectionOrOnSomeDaysOnly_IsNotFrequent()
    {
        Repeated("Both", "A B", 10);
        Repeated("Both", "B A", 10);
        Repeated("Inward", "C D", 10);
        Repeated("Inward", "D C", 30);
        Repeated("Friday", "E F", 10, service: "friday");

        Assert.Equal("Both", During(every: 10).Lines);
    }

    [Fact]
    public void During_EveryOtherTripSkipsAStop_KeepsTheLineWhole()
    {
        Repeated("1", "A B C D E", 20);
        Repeated("1", "A B D E", 20, "06:10");

        Assert.Equal("A-B B-D D-E", During(every: 12).Hops());
    }

    [Fact]
    public void During_EveryWithALongerWaitInTheMiddle_SaysWhichLimitJoinsThePieces()
    {
        Repeated("1", "A B C D", 12);
        Repeated("1", "A B", 10);
        Repeated("1", "C D", 10);

        Assert.Equal("A-B C-D", During(every: 10).Hops());
        Assert.Contains("line 1 in pieces, which --every 12 would join", During(every: 10).Warnings);
    }

    [Fact]
    public void During_Frequency_GivesEachStretchItsBand()
    {
        Repeated("1", "A B C", 20);
        Repeated("1", "A B", 20, "06:10");
        Repeated("Peak", "E F", 5, "06:00", "09:00");

        var map = During(frequency: true);

        FrequencyBand Band(string a, string b) => map.EdgeOf(a, b).Lines.Single().Frequency;
        FrequencyBand[] bands = [Band("A", "B"), Band("B", "C"), Band("E", "F")];
        Assert.Equal([10, 20, null], bands.Select(band => band.Minutes));
        Assert.True(bands[0].Weight > bands[1].Weight && bands[1].Weight > bands[2].Weight);
    }

    [Fact]
    public void During_FrequencyOfTripsThatDriftApart_IsOneBandAllAlong()
    {
        Repeated("1", "A B C", 20);
        feed.Tables["frequencies"].Add($"{Trip("1", "A B C", "00:00", minutesAHop: 4)},06:10:00,22:00:00,1200");

        Assert.Equal([15, 15], During(frequency: true).Network.Edges.Select(edge => edge.Lines.Single().Frequency.Minutes));
    }

    [Fact]
    public void During_ExpressWhileItsLocalRests_KeepsToTheTrackAndPassesNoStation()
    {
        town.Put("B", 1, 0.3);
        Repeated("Local", "A B C D", 10);
        Trip("Night", "A D", "02:00");

        var night = During("01:00-03:00");

        Assert.Equal("A, D", night.Stations);
        Assert.Contains(read.NodeOf("B").Position, night.EdgeOf("A", "D").Course);
    }

    [Fact]
    public void During_WholeDays_DropsRareTripsButNoStation()
    {
        town.Put("Depot", 1.5, 0.6);
        Repeated("Local", "A B C D", 10);
        Repeated("Express", "A D E", 10);
        Trip("Express", "A B C D E", "02:00");
        Trip("Local", "B Depot", "23:00");

        Assert.Equal("A-D D-E", During("mon").Hops("Express"));
        Assert.Equal("A-B B-C C-D D-E", During("mon 00:00-12:00").Hops("Express"));
        Assert.Equal("A-D D-E", During("mon 00:00-12:00", frequency: true).Hops("Express"));
        Assert.Contains("Depot", During("mon").Stations);
        Assert.Contains("Depot", read.Warnings);
        Assert.Equal("", During("mon").Warnings);
    }

    [Fact]
    public void During_Corrections_HoldAsFarAsTheirLinesRun()
    {
        town.Put("X", 1, 0.6).Put("Y", 1, 2).Put("Z", 1, 3);
        Repeated("Day", "X Y Z", 10);
        Repeated("1", "A B C D", 10);
        Trip("1", "A B", "02:00");
        Repeated("2", "E F", 10);
        Options = Options with
        {
            Corrections = [new MergeStations(["X", "B"], "Hub"), new SetHop("1", "D", "E"), new JoinLines(["Day", "1"], "Red")],
        };

        var night = During("01:00-03:00");

        Assert.Equal("A-Hub", night.Hops("Red"));
        Assert.Equal(read.NodeOf("Hub").Position, night.NodeOf("Hub").Position);
        Assert.Contains("D-E", During("12:00-13:00").Hops("Red"));
        Assert.Equal("", night.Warnings);
    }

    [Fact]
    public void Schematize_NightAlone_HasTheUsualMapsNamesAndColours()
    {
        var trees = "Ash Birch Cedar Elm Fir Oak Pine Yew".Split(' ').Select(tree => $"{tree}_Station").ToList();
        var others = "Abbey Bridge Church Dock Mill Park Quay Well".Split(' ');
        trees.Index().ToList().ForEach(stop => town.Put(stop.Item, stop.Index, 2).Put(others[stop.Index], stop.Index, 4));
        Repeated("Day", string.Join(' ', others), 10);
        Trip("Night", string.Join(' ', trees), "02:00");

        var night = MetroMap.Schematize(During("01:00-03:00").Network);
        var usual = MetroMap.Schematize(read.Network);

        Assert.Equal(usual.DrawnLines.Single(line => line.Id == "Night").Colour, night.DrawnLines.Single().Colour);
        Assert.Equal("Ash Station", night.Schematic.Network.Names.Printed(read.NodeOf("Ash Station").Station));
    }

    [Fact]
    public void During_Bounds_CutsOnlyTheLinesThatRun()
    {
        Repeated("Day", "A B C D E", 10);
        Trip("Night", "A B C D", "02:00");
        Options = Options with { Bounds = GeoBounds.Parse("9.9,49.9,10.035,50.1") };

        var exit = During("01:00-03:00").Network.Nodes.Single(node => node.Station is null);

        Assert.Equal("Night to D", string.Join(',', exit.Onward.Select(way => $"{way.Line} to {way.Ends.Single().Name}")));
    }

    [Theory]
    [InlineData("2026-04-01", "2026-04-01 is outside the timetable")]
    [InlineData("sun 03:00-04:00", "Nothing runs on 'sun 03:00-04:00'")]
    public void During_TimeWithoutService_SaysWhatTheFeedCovers(string when, string words)
    {
        Trip("1", "A B", "08:00");

        var message = Assert.Throws<InputException>(() => During(when)).Message;

        Assert.Contains(words, message);
        Assert.Contains("covers 2026-03-02 to 2026-03-29", message);
    }

    [Theory]
    [InlineData("1.200")]
    [InlineData("\"1,200\"")]
    [InlineData("1200.000")]
    public void During_HeadwayAndTotalsAsASpreadsheetSavesThem_AreRead(string headway)
    {
        feed.Tables["frequencies"].Add($"{Trip("1", "A B", "06:00")},06:00:00,22:00:00,{headway}");
        feed.Tables["calendar"].Add("Total,2,2,2,2,3,2,2,81041208,81041316");

        Assert.Equal(20, During(frequency: true).Network.Edges.Single().Lines.Single().Frequency.Minutes);
    }

    [Fact]
    public void During_AmbiguousDate_NamesItsLineThoughTheUsualMapIsDrawn()
    {
        Trip("1", "A B", "08:00");
        feed.Tables["calendar_dates"].Add("daily,04/03/2026,2");

        Assert.Contains("line 2, has '04/03/2026' as date", Assert.Throws<InputException>(() => During("wed")).Message);
        Assert.Equal("A-B", read.Hops());
    }

    [Fact]
    public void During_InputWithoutTimetableBesideAFeed_IsDrawnWithAWarning()
    {
        Trip("1", "A B", "08:00");
        town.GeoJson(town.Points("E F"), town.Track("'line':'Plain'", "E F"));

        Assert.Equal("1 Plain", During("mon").Lines);
        Assert.Contains("line Plain whatever the time", During("mon").Warnings);
    }

    [Fact]
    public void Times_AreTheMedianRideByDirectionAndByTheHours()
    {
        Repeated("1", "A B C", 10);
        Trip("1", "A B C", "02:00", minutesAHop: 1);
        Trip("1", "C B", "03:00", minutesAHop: 5);

        Assert.Equal(2, Minutes(During("01:00-02:30"), "A", "C"));
        Assert.Equal(4, Minutes(read, "A", "C"));
        Assert.Equal(5, Minutes(read, "C", "B"));
        Assert.Null(Minutes(read, "C", "A"));
    }

    [Fact]
    public void Sign_ExpressThatOvertakes_HasBothTimes()
    {
        Repeated("1", "A B C D E F", 20);
        Repeated("1", "A E F", 10);

        Assert.Equal("B2 C4 D6 E2-8 F4-10", Ahead("A", "B"));
    }

    [Fact]
    public void Sign_OnARing_CountsOnlyTheTripsThatGoItsWay()
    {
        town.Put("D", 2, 1).Put("E", 1, 1).Put("F", 0, 1);
        Repeated("1", "A B C D E F A", 20);
        Repeated("1", "A F E D C B A", 10);

        Assert.Equal("B2 C4 D6", Ahead("A", "B"));
    }

    [Theory]
    [InlineData("A C D E F", "F E D C B A")]
    [InlineData("A C D E F E D C B A")]
    public void Sign_StopThatIsServedOnTheWayBackOnly_IsPassedAndHasNoSignOutwards(params string[] trips)
    {
        Array.ForEach(trips, stops => Repeated("1", stops, 10));

        Assert.Equal("C2 D4 E6 F8", Ahead("A", "F"));
        Assert.Equal("A4 B2", Ahead("C", "A"));
        Assert.Contains("does not run from", Assert.Throws<InputException>(() => Ahead("B", "F")).Message);
        var views = new StripViews(read.Network, new MapStyle());
        var signs = views.OfPlatforms("1", "A").Concat(views.OfPlatforms("1", "B"));
        Assert.Equal(["1 A to C", "1 B to A"], signs.Select(sign => string.Join(' ', views.WordsFor(sign))));
    }

    [Fact]
    public void Sign_TripsThatDoubleBackIntoASpur_HaveItAheadAndDoNotEndThere()
    {
        town.Put("S", 1.3, 0.5).Put("T", 0.6, 1);
        Repeated("1", "A B C S T S C D E F", 10);
        Repeated("1", "F E D C S T S C B A", 10);

        Assert.Equal("B2 C4 D14 E16 F18 S6 T8", Ahead("A", "B"));
        Assert.Equal(["A"], Sign(read, "F", "E").Destinations.Select(station => station.Name));
    }

    [Fact]
    public void Sign_TripsThatTurnBackAtAForkAndRunIntoALoop_NameBothEnds()
    {
        town.Put("S", 2.5, 0.4).Put("T", 4.5, 1);
        Repeated("1", "S B A B S", 10);
        Repeated("1", "S B C D E F T D C B S", 10);

        Assert.Equal(["A", "F"], Sign(read = feed.Read(Options), "S", "B").Destinations.Select(station => station.Name));
    }

    [Fact]
    public void Sign_JoinedLines_HaveTheTimesOfBoth()
    {
        Repeated("1", "A B C", 10);
        Repeated("Owl", "C D E", 10);
        Options = Options with { Corrections = [new JoinLines(["1", "Owl"])] };

        Assert.Equal("B2 C4 D6 E8", Ahead("A", "B"));
    }

    [Fact]
    public void Sign_BeyondWhereAllTripsEnd_AddsTheShuttle()
    {
        Repeated("1", "A B C", 10);
        Repeated("1", "C E", 10);
        Repeated("1", "E D C", 10);

        Assert.Equal("B2 C4 E6", Ahead("A", "B"));
    }

    [Fact]
    public void Read_WithOrWithoutTheTimetable_GivesTheSameNetwork() =>
        Assert.Equal(Imported.Sample("dunhollow-gtfs").Text, Imported.Sample("dunhollow-gtfs", Options).Text);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void During_RandomTripsAndHours_HasExactlyTheHopsThatLeaveThen(int seed)
    {
        var random = new Random(seed);
        var departures = new List<(string Hop, int Minute)>();
        for (var trip = 0; trip < 30; trip++)
        {
            var stops = "ABCDEF"[random.Next(3)..random.Next(4, 7)];
            var start = random.Next(50 * 60);
            var date = random.Next(4);
            feed.Tables["calendar_dates"].Add(Invariant($"s{trip},{FirstDay.AddDays(date):yyyyMMdd},1"));
            Trip("1", string.Join(' ', stops.ToCharArray()), Clock(start), $"s{trip}", minutesAHop: 40);
            departures.AddRange(stops.Zip(stops.Skip(1)).Select(
                (hop, i) => ($"{hop.First}-{hop.Second}", (date * 24 * 60) + start + (40 * i))));
        }

        foreach (var (_, minute) in departures.Where((_, i) => i % 7 == 0))
        {
            var from = Math.Max(0, minute - random.Next(90));
            var to = minute + 1 + random.Next(90);
            var due = departures.Where(one => one.Minute >= from && one.Minute < to).Select(one => one.Hop).Distinct();
            var when = Invariant($"{FirstDay.AddDays(from / (24 * 60)):O} {Clock(from % (24 * 60))}-{Clock(to % (24 * 60))}");
            Assert.Equal(string.Join(' ', due.Order(StringComparer.Ordinal)), During(when).Hops());
        }
    }

    private static string Clock(int minute) => Invariant($"{minute / 60:00}:{minute % 60:00}");

    private static double? Minutes(Imported map, string origin, string destination) =>
        Sign(map, origin, destination) is var sign ? sign.Journey.TimeTo(sign.Towards.Value)?.Usual : null;

    private static StripView Sign(Imported map, string at, string towards) =>
        new StripViews(map.Network, new MapStyle()).Find(new StripOptions("1") { At = at, Towards = towards });

    /// <summary>The stations that a sign does not fade, each with its minutes.</summary>
    private string Ahead(string at, string towards)
    {
        var sign = Sign(read ??= feed.Read(Options), at, towards);
        var stops = sign.Graph.Stops.Index()
            .Where(stop => stop.Item.Station is not null && stop.Index != sign.At && sign.Journey.Reaches(stop.Index))
            .Select(stop => stop.Item.Station.Name + sign.Journey.TimeTo(stop.Index) switch
            {
                null => "",
                { } time when time.Usual == time.Stopping => Invariant($"{time.Usual}"),
                { } time => Invariant($"{time.Usual}-{time.Stopping}"),
            });
        return string.Join(' ', stops.Order(StringComparer.Ordinal));
    }

    private string Trip(string route, string stops, string start, string service = "daily", int minutesAHop = 2)
    {
        var id = $"trip{feed.Route(route).Tables["trips"].Count}";
        feed.Tables["trips"].Add($"{route},{service},{id},");
        foreach (var (index, stop) in stops.Split(' ').Index())
        {
            var time = Clock((GtfsTimes.Seconds(start).Value / 60) + (index * minutesAHop));
            feed.Stop(stop).Tables["stop_times"].Add($"{id},{stop},{index},{time}:00,{time}:00");
        }

        return id;
    }

    private void Repeated(
        string route, string stops, int minutes, string from = "06:00", string to = "22:00", string service = "daily") =>
        feed.Tables["frequencies"].Add($"{Trip(route, stops, "00:00", service)},{from}:00,{to}:00,{minutes * 60}");

    private Imported During(string when = null, int? every = null, bool frequency = false)
    {
        read ??= feed.Read(Options);
        var runLog = new RunLog();
        runLog.AbsorbWarnings(read.Log.RunLog);
        var network = read.Network.During(new ServiceChoice { When = when, Every = every, Frequency = frequency }, runLog);
        return new Imported(network, new ImportLog(runLog));
    }
}
