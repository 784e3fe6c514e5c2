using Metro.Maps.Geometry;
using Metro.Maps.Pictures;
using SkiaSharp;

namespace Metro.Maps.Scenes;

/// <summary>A logo or a sign.</summary>
/// <param name="Picture">What it shows.</param>
/// <param name="Centre">Where its middle is.</param>
/// <param name="Scale">Pixels to the picture's unit.</param>
internal sealed record PictureMark(Picture Picture, Vec Centre, double Scale) : Mark
{
    /// <summary>How far it is turned clockwise, with a name that slants.</summary>
    public double Degrees { get; init; }

    public Vec Size => (Picture.Bounds.Max - Picture.Bounds.Min) * Scale;

    /// <summary>From the picture's coordinates to the scene's.</summary>
    public SKMatrix Matrix
    {
        get
        {
            var axis = Vec.FromAngle(double.DegreesToRadians(Degrees)) * Scale;
            var origin = Centre - Picture.Bounds.Centre.Turned(axis);
            var (cosine, sine) = ((float)axis.X, (float)axis.Y);
            return new SKMatrix(cosine, -sine, (float)origin.X, sine, cosine, (float)origin.Y, 0, 0, 1);
        }
    }
}
