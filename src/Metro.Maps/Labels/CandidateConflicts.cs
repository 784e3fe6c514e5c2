using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>A station whose label bears on this one's.</summary>
/// <param name="Station">Its index.</param>
/// <param name="Overlapping">For each choice of this station, a bit for each of the neighbour's that overlaps it.</param>
/// <param name="Crowding">The same for those that come close.</param>
/// <param name="Affinity">How much it matters that the two names stand alike, from 0 to 1.</param>
internal sealed record Neighbour(int Station, ulong[] Overlapping, ulong[] Crowding, double Affinity)
{
    public bool Overlaps(int choice, int itsChoice) => ((Overlapping[choice] >> itsChoice) & 1) != 0;

    public bool Crowds(int choice, int itsChoice) => ((Crowding[choice] >> itsChoice) & 1) != 0;
}

/// <summary>The conflict graph: which candidates of which stations overlap.</summary>
internal sealed class CandidateConflicts(int stations, StationRuns runs, double em)
{
    /// <summary>A station's choices are the bits of one word, and one of them is to go without.</summary>
    public const int MostCandidates = 63;

    /// <summary>The side of the index's cells, in ems: about the reach of all of a station's candidates.</summary>
    private const double Cell = 20;

    private readonly Footprint[][] footprints = [.. Enumerable.Repeat<Footprint[]>([], stations)];
    private readonly Box[] bounds = new Box[stations];
    private readonly List<Neighbour>[] neighbours = [.. Enumerable.Range(0, stations).Select(_ => new List<Neighbour>())];
    private readonly BoxGrid<int> grid = new(Cell * em);

    public List<Neighbour> this[int station] => neighbours[station];

    /// <summary>Gives a station its candidates, in place of any that it had.</summary>
    public void Set(int station, List<LabelCandidate> candidates)
    {
        foreach (var other in neighbours[station])
        {
            neighbours[other.Station].RemoveAll(back => back.Station == station);
        }

        neighbours[station].Clear();
        footprints[station] = [.. candidates.ConvertAll(candidate => new Footprint(candidate, em))];
        if (candidates.Count == 0)
        {
            return;
        }

        bounds[station] = footprints[station][0].Bounds;
        foreach (var footprint in footprints[station])
        {
            bounds[station] = bounds[station].Union(footprint.Bounds);
        }

        foreach (var other in grid.Meeting(bounds[station]).Union(runs.Adjacent(station)))
        {
            if (other != station && footprints[other].Length > 0)
            {
                Relate(station, other);
            }
        }

        grid.Add(bounds[station], station);
    }

    private void Relate(int a, int b)
    {
        var (mine, theirs, affinity) = (footprints[a], footprints[b], runs.Affinity(a, b));
        var ofA = new Neighbour(b, new ulong[mine.Length + 1], new ulong[mine.Length + 1], affinity);
        var ofB = new Neighbour(a, new ulong[theirs.Length + 1], new ulong[theirs.Length + 1], affinity);
        var matters = affinity > 0;
        for (var i = 0; i < mine.Length; i++)
        {
            if (!mine[i].Bounds.Meets(bounds[b]))
            {
                continue;
            }

            for (var j = 0; j < theirs.Length; j++)
            {
                if (!mine[i].Bounds.Meets(theirs[j].Bounds))
                {
                    continue;
                }

                var overlaps = mine[i].Overlaps(theirs[j]);
                if (overlaps || mine[i].Crowds(theirs[j]))
                {
                    (overlaps ? ofA.Overlapping : ofA.Crowding)[i] |= 1UL << j;
                    (overlaps ? ofB.Overlapping : ofB.Crowding)[j] |= 1UL << i;
                    matters = true;
                }
            }
        }

        if (matters)
        {
            neighbours[a].Add(ofA);
            neighbours[b].Add(ofB);
        }
    }
}
