using Microsoft.Win32.SafeHandles;

namespace Metro.Maps.Files;

/// <summary>Hidden files beside their targets, which are filled and flushed to disk, and then renamed all together.</summary>
/// <remarks>
/// Disposing removes those that were not placed, and the folders made for them. A draft is locked while its process lives, which
/// tells it from one that a killed process left.
/// </remarks>
internal sealed class Drafts : IDisposable
{
    private const string Prefix = ".metro-";
    private const string Ending = ".tmp";

    /// <summary>Far longer than the instants, round its creation and its renaming, in which a live draft is not locked.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private static readonly Lock Gate = new();
    private static readonly HashSet<Drafts> Open = [];
    private static bool abandoned;

    private readonly List<Draft> drafts = [];
    private readonly List<string> newFolders = [];

    /// <summary>For a process about to end: lets a renaming finish, removes every draft, and allows no new one.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            abandoned = true;
            Open.ToList().ForEach(set => set.Remove());
        }
    }

    /// <summary>Removes the drafts that killed processes have left in these folders.</summary>
    public static void RemoveDead(IEnumerable<string> folders)
    {
        var dead = new List<string>();
        foreach (var folder in folders.Distinct().Where(Directory.Exists))
        {
            FileFailure.Ignore(() => dead.AddRange(Directory.GetFiles(folder, $"{Prefix}*{Ending}*")));
        }

        if (dead.Count > 0)
        {
            // Trying a lock takes it, so a draft that is just being created is first given the time to take its own.
            Thread.Sleep(Grace);
            foreach (var path in dead)
            {
                FileFailure.Ignore(
                    () => File.OpenHandle(path, share: FileShare.None, options: FileOptions.DeleteOnClose).Dispose());
            }
        }
    }

    /// <param name="name">What messages call the file.</param>
    /// <param name="target">Its real path.</param>
    /// <param name="content">All that it is to hold.</param>
    public void Add(string name, string target, ReadOnlyMemory<byte> content) => FileFailure.Explain($"write {name}", () =>
    {
        var handle = Create(name, target);
        RandomAccess.Write(handle, content.Span, fileOffset: 0);
        RandomAccess.FlushToDisk(handle);
    });

    /// <summary>Puts every file in its place. Where one cannot be, those before it are put back as they were.</summary>
    public void Place()
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            var placed = new Stack<Draft>();
            try
            {
                foreach (var draft in drafts)
                {
                    FileFailure.Explain($"write {draft.Name}", draft.Place);
                    placed.Push(draft);
                }
            }
            catch
            {
                placed.ToList().ForEach(draft => FileFailure.Ignore(draft.Undo));
                throw;
            }

            drafts.ForEach(draft => FileFailure.Ignore(() => File.Delete(draft.Backup)));
            drafts.Clear();
            newFolders.Clear();
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            drafts.ForEach(draft => draft.Handle.Dispose());
            Remove();
        }
    }

    private static void ThrowIfAbandoned()
    {
        if (abandoned)
        {
            throw new OperationCanceledException();
        }
    }

    private SafeFileHandle Create(string name, string target)
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            Open.Add(this);
            var folder = Path.GetDirectoryName(target)!;
            MakeFolder(folder);
            var path = Path.Combine(folder, Prefix + Path.GetRandomFileName() + Ending);

            // Windows would not let an abandoned draft be removed while it is open. Elsewhere only None locks on every disk.
            var share = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
            drafts.Add(new Draft(name, target, path, File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, share)));
            return drafts[^1].Handle;
        }
    }

    private void MakeFolder(string folder)
    {
        if (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            MakeFolder(parent);
            Directory.CreateDirectory(folder);
            newFolders.Insert(0, folder);
        }
    }

    private void Remove()
    {
        drafts.ForEach(draft => FileFailure.Ignore(() => File.Delete(draft.Path)));
        newFolders.ForEach(folder => FileFailure.Ignore(() => Directory.Delete(folder)));
        Open.Remove(this);
    }

    private sealed record Draft(string Name, string Target, string Path, SafeFileHandle Handle)
    {
        private bool hasReplaced;

        /// <summary>Where the file that it replaces is kept until all are placed.</summary>
        public string Backup => Path + ".old";

        public void Place()
        {
            Handle.Dispose();
            hasReplaced = File.Exists(Target);
            if (!hasReplaced)
            {
                File.Move(Path, Target, overwrite: true);
                return;
            }

            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Path, File.GetUnixFileMode(Target));
            }

            File.Replace(Path, Target, Backup);
        }

        public void Undo()
        {
            if (hasReplaced)
            {
                File.Move(Backup, Target, overwrite: true);
            }
            else
            {
                File.Delete(Target);
            }
        }
    }
}
