namespace Metro.Maps.Configuration;

/// <summary>The first stage that a setting changes. It decides which variants share what, and which a change redraws.</summary>
internal enum Affects
{
    /// <summary>The imported network.</summary>
    Network,

    /// <summary>Which of the network's lines a variant keeps.</summary>
    Selection,

    /// <summary>What a variant closes or adds.</summary>
    Service,

    /// <summary>Where tracks go. Variants that differ in it do not share a layout.</summary>
    Layout,

    /// <summary>The size and side of stations' names. A shared layout keeps room for those of every variant.</summary>
    NameSizes,

    /// <summary>The picture. A shared layout goes by the network's value, and not by a variant's.</summary>
    Picture,

    /// <summary>No layout and no picture: only what is written of a result, and how.</summary>
    Export,

    /// <summary>Only what a batch does with a variant.</summary>
    Batch,
}
