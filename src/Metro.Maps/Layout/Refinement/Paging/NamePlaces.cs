using System.Collections.Concurrent;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Where each name can stand, for all the layouts of one skeleton. Safe to share between threads.</summary>
/// <remarks>That depends only on the tracks at its station, which most layouts give the same directions.</remarks>
internal sealed class NamePlaces
{
    private readonly ConcurrentDictionary<Tracks, Places> known = new();

    /// <summary>The site at a station's point, and the places there for its label at a size.</summary>
    public Places At(TrackModel model, int point, Label label, double em) => known.GetOrAdd(
        new Tracks(point, Array.ConvertAll(model.Around[point], track => (track.Edge, track.Direction, model.HalfWidth(track)))),
        _ => new Places(ExpectedSites.At(model, point), label, em));

    /// <summary>A site, and the places of a label there.</summary>
    internal sealed class Places(LabelSite site, Label label, double em)
    {
        public LabelSite Site => site;

        /// <summary>The usual places, each of which also takes the best place on every side that a variant asks for.</summary>
        public IReadOnlyList<LabelCandidate> Candidates => field ??= WithVariants();

        private List<LabelCandidate> WithVariants()
        {
            Octagon[] others = [.. label.VariantSides.SelectMany(side =>
                new LabelCandidates(site, label with { Side = side }, em).Usual()
                    .Where(place => place.Side == side).MinBy(place => place.Cost)?.Room ?? [])];
            var usual = new LabelCandidates(site, label, em).Usual();
            return others.Length == 0 ? usual : usual.ConvertAll(place => place with { Room = [.. place.Room, .. others] });
        }
    }

    private sealed record Tracks(int Point, (int Edge, int Direction, double HalfWidth)[] Around)
    {
        public bool Equals(Tracks? other) => Point == other?.Point && Around.AsSpan().SequenceEqual(other.Around);

        public override int GetHashCode() => Point;
    }
}
