using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>A station whose label bears on this one's.</summary>
/// <param name="Station">Its index.</param>
/// <param name="Overlapping">For each choice of this station, a bit for each of the neighbour's spots that overlaps it.</param>
/// <param name="Crowding">The same for those that come close.</param>
/// <param name="Affinity">How much it matters that the two names stand alike.</param>
internal sealed record Neighbour(int Station, ulong[] Overlapping, ulong[] Crowding, double Affinity)
{
    public bool Clashes(int spot, int itsSpot) => ((Overlapping[spot] >> itsSpot) & 1) != 0;

    public bool Crowds(int spot, int itsSpot) => ((Crowding[spot] >> itsSpot) & 1) != 0;
}

/// <summary>Knows which spots of which stations overlap.</summary>
internal sealed class CandidateConflicts(int stations, StationRuns runs, double size)
{
    private readonly Footprint[][] prints = [.. Enumerable.Repeat<Footprint[]>([], stations)];
    private readonly Box[] bounds = new Box[stations];
    private readonly List<Neighbour>[] neighbours = [.. Enumerable.Range(0, stations).Select(_ => new List<Neighbour>())];
    private readonly BoxGrid<int> grid = new(24 * size);

    public List<Neighbour> this[int station] => neighbours[station];

    /// <summary>Gives a station its spots, in place of any that it had.</summary>
    public void Set(int station, List<LabelCandidate> spots)
    {
        neighbours[station].ForEach(other => neighbours[other.Station].RemoveAll(back => back.Station == station));
        neighbours[station].Clear();
        prints[station] = [.. spots.ConvertAll(spot => new Footprint(spot, size))];
        if (spots.Count == 0)
        {
            return;
        }

        bounds[station] = prints[station][0].Bounds;
        Array.ForEach(prints[station], print => bounds[station] = bounds[station].Union(print.Bounds));
        foreach (var other in grid.Meeting(bounds[station]).Union(runs.Adjacent(station)))
        {
            if (other != station && prints[other].Length > 0)
            {
                Relate(station, other);
            }
        }

        grid.Add(bounds[station], station);
    }

    private void Relate(int a, int b)
    {
        var (mine, theirs, affinity) = (prints[a], prints[b], runs.Affinity(a, b));
        var ofA = new Neighbour(b, new ulong[mine.Length + 1], new ulong[mine.Length + 1], affinity);
        var ofB = new Neighbour(a, new ulong[theirs.Length + 1], new ulong[theirs.Length + 1], affinity);
        var matters = affinity > 0;
        for (var i = 0; i < mine.Length; i++)
        {
            for (var j = mine[i].Bounds.Meets(bounds[b]) ? theirs.Length - 1 : -1; j >= 0; j--)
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
