using System.IO.Compression;
using System.Text;
using OsmSharp.Streams;
using SharpCompress.Compressors.BZip2;

namespace Metro.Maps.Tests.Import;

public sealed class OsmFormatTests : IDisposable
{
    private const string Tags = "'tags':{'type':'route','route':'tram','ref':'1'}";
    private const string NamedNodes =
        "{'type':'node','id':1,'lon':10,'lat':50,'tags':{'name':'A'}},"
        + "{'type':'node','id':2,'lon':10.02,'lat':50,'tags':{'name':'B'}}";

    private static readonly byte[] Xml = File.ReadAllBytes(Repository.Sample("aldermere.osm"));

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    internal static byte[] SampleAs(string format)
    {
        using var packed = new MemoryStream();
        if (format is "pbf" or "plain pbf")
        {
            var target = new PBFOsmStreamTarget(packed, compress: format == "pbf");
            var elements = new XmlOsmStreamSource(new MemoryStream(Xml)).ToList();

            // OsmSharp writes only elements that have a history.
            elements.ForEach(element =>
                (element.Version, element.ChangeSetId, element.UserId, element.UserName, element.TimeStamp)
                = (1, 1, 1, "", DateTime.UnixEpoch));
            target.RegisterSource(elements);
            target.Pull();
        }

        // In two members, as parallel packers write them.
        foreach (var half in format is "gz" or "bz2" ? new[] { Xml[..5000], Xml[5000..] } : [])
        {
            using var member = new MemoryStream();
            using (Stream packer = format == "gz"
                ? new GZipStream(member, CompressionLevel.Fastest)
                : new BZip2Stream(member, SharpCompress.Compressors.CompressionMode.Compress, decompressConcatenated: false))
            {
                packer.Write(half, 0, half.Length);
            }

            packed.Write(member.ToArray());
        }

        return packed.ToArray();
    }

    [Theory]
    [InlineData("pbf")]
    [InlineData("gz")]
    [InlineData("bz2")]
    public void Read_PackedSample_GivesTheSameNetwork(string format) =>
        Assert.Equal(Imported.Sample("aldermere.osm").Hops(), town.File(SampleAs(format)).Read().Hops());

    [Theory]
    [InlineData("pbf")]
    [InlineData("gz")]
    [InlineData("bz2")]
    public void Read_PackedSampleCutShort_IsRefused(string format) =>
        Assert.Contains("cut short", town.File(SampleAs(format)[..^100]).Refusal());

    [Fact]
    public void Read_OverpassBody_ResolvesIds()
    {
        town.Json($"{{'elements':[{{'type':'relation','id':'7',{Tags},'members':[{{'type':'node','ref':1,'role':'stop'}},"
            + $"{{'type':'node','ref':'2','role':'stop'}},{{'type':'way','ref':5,'role':''}}]}},"
            + $"{{'type':'way','id':5,'nodes':[1,3,2]}},"
            + $"{NamedNodes},{{'type':'node','id':3,'lon':'10.01','lat':'50.005'}}]}}");
        var result = town.Read();
        Assert.Equal(3, result.EdgeOf("A", "B").Course.Count);
        Assert.Equal("© OpenStreetMap contributors", result.Network.Credit);
    }

    [Fact]
    public void Read_IdsWithADecimalPointAndPaddedTypes_LosesNoStop()
    {
        town.Json($"{{'elements':[{{'type':'relation','id':7.0,{Tags},'members':[{{'type':' node ','ref':1.0,'role':'stop'}},"
            + $"{{'type':'node','ref':'2.0','role':'stop'}}]}},{NamedNodes}]}}");
        Assert.Equal("A-B", town.Read().Hops("1"));
    }

    [Theory]
    [InlineData("{'elements':[{'type':'relation','id':7,'members':[{'type':'nod','ref':1}]}]}",
        "relation 7, has a member whose type, 'nod', is not")]
    [InlineData("{'elements':[{'type':'relation','id':7,'members':[{'type':'node','ref':1.5}]}]}",
        "relation 7, has a member whose ref, '1.5', is not")]
    [InlineData("{'elements':[{'type':'relation','id':'r7'}]}", "has a relation whose id, 'r7', is not")]
    [InlineData("<osm><relation id='7'><member type='nod' ref='1'/></relation></osm>", "line 1, has a member whose type, 'nod'")]
    [InlineData("<osm><relation id='7'><member type='way'/></relation></osm>", "line 1, has a member whose ref, '', is not")]
    [InlineData("<osm><relation id='r7'/></osm>", "line 1, has a relation whose id, 'r7', is not")]
    public void Read_UnreadableRelationOrMember_IsRefused(string text, string message) =>
        Assert.Contains(message, town.File(text.Replace('\'', '"')).Refusal());

    [Fact]
    public void Read_OverpassGeomWithANullPoint_UsesTheRest()
    {
        town.Json(
            $"{{'elements':[{{'type':'relation','id':7,{Tags},"
            + $"'members':[{{'type':'node','ref':1,'role':'stop','lon':10,'lat':50}},"
            + "{'type':'node','ref':2,'role':'stop','lon':10.02,'lat':50},{'type':'way','ref':5,'role':'','geometry':"
            + $"[null,{{'lon':10,'lat':50}},{{'lon':10.01,'lat':50.005}},{{'lon':10.02,'lat':50}}]}}]}},{NamedNodes}]}}");
        Assert.Equal(3, town.Read().EdgeOf("A", "B").Course.Count);
    }

    [Fact]
    public void Read_OverpassXmlGeom_TakesThePointsInPlace()
    {
        town.File("""
            <osm><relation id="7"><member type="node" ref="1" role="stop" lon="10" lat="50"/>
            <member type="node" ref="2" role="stop" lon="10.02" lat="50"/>
            <member type="way" ref="5" role="">
            <nd/><nd lon="10" lat="50"/><nd lon="10.01" lat="50.005"/><nd lon="10.02" lat="50"/></member>
            <tag k="route" v="tram"/></relation></osm>
            """);
        Assert.Equal(3, Assert.Single(town.Read().Network.Edges).Course.Count);
    }

    [Fact]
    public void Read_TurboExport_OrdersItsStopsByTheTrack()
    {
        string Stop(int id, string place) => town.Point(
            place, $"'@id':'node/{id}','name':'{place}',"
            + $"'@relations':[{{'role':'stop','rel':7,'reltags':{{'route':'tram','ref':'1'}}}}]");
        town.GeoJson(town.Track("'@id':'relation/7','route':'tram','ref':'1'", "A B C"), Stop(1, "C"), Stop(2, "A"),
            Stop(3, "B"));
        Assert.Equal("A-B B-C", town.Read().Hops("1"));
    }

    [Theory]
    [InlineData("""{"elements":[],"remark":"runtime error: Query timed out"}""")]
    [InlineData("<osm><remark> runtime error: Query timed out </remark></osm>")]
    public void Read_OverpassRemarkWithAnError_IsRefused(string text) =>
        Assert.Contains("Query timed out", town.File(text).Refusal());

    [Fact]
    public void Read_NoRouteRelations_SaysWhatToAskFor() =>
        Assert.Contains("relation[type=route]", new OsmFile(town).Stops("A B").Way("track", "A B").Saved().Refusal());

    [Fact]
    public void Read_Entities_AreNeverExpanded()
    {
        using var folder = new ScratchFolder();
        var body = new OsmFile(town).Stops("A").Node("B", "name=&e;").Route("1", "A B").ToString();
        foreach (var definition in new[] { "'expanded'", $"SYSTEM '{folder.Write("entity.txt", "expanded")}'" })
        {
            using var other = new Town();
            var message = other.File($"<!DOCTYPE osm [<!ENTITY e {definition}>]>{body}").Refusal();
            Assert.Contains("undeclared entity 'e'", message);
        }
    }

    [Fact]
    public void Read_DeclaredCodePage_IsHonoured()
    {
        var text = "<?xml version='1.0' encoding='windows-1251'?>" + new OsmFile(town).Stops("A").Node("B", "name=Депо")
            .Route("1", "A B");
        Assert.Equal("A, Депо", town.File(CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes(text)).Read().Stations);
    }
}
