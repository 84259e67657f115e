namespace EpiSymbolic.Cli;

/// <summary>
/// Writes files so that an existing one is replaced only by a complete one, and never if it is an input or read-only.
/// </summary>
internal static class OutputFile
{
    /// <summary>Is held while a draft exists.</summary>
    public static Lock Replacing { get; } = new();

    /// <summary>
    /// Refuses outputs of which one cannot be written, leads to an input, or leads to the same file as another.
    /// </summary>
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        List<(FileIdentity File, string Role)> taken = [.. inputs.SelectMany(Found).Select(file => (file, "an input"))];
        foreach (var path in outputs.OfType<string>().Where(path => path != "-"))
        {
            var file = Writable(path);
            if (!file.IsSpecial && taken.Find(other => other.File.IsSameAs(file)).Role is { } role)
                throw new UsageException($"'{path}' is also {role}, and would be overwritten. Choose another name.");
            taken.Add((file, "another output"));
        }
    }

    public static void Write(string path, string text)
    {
        var file = Writable(path);
        try
        {
            if (file.IsStream)
                Append(file.RealPath, text);
            else
                Replace(file.RealPath, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, error);
        }
    }

    /// <summary>Whether the path is a pipe, a device or one like /dev/stdout, and so is never replaced.</summary>
    public static bool IsStream(string path) => Found(path).Any(file => file.IsStream);

    /// <summary>Nothing for a path that leads nowhere: whatever opens it will say why.</summary>
    private static FileIdentity[] Found(string path)
    {
        try
        {
            return [FileIdentity.Of(path)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private static FileIdentity Writable(string path)
    {
        if (path == "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"cannot write '{path}': name a file, not a folder.");
        var file = Explaining(path, () => FileIdentity.Of(path));
        if (!file.IsStream && Path.GetDirectoryName(file.RealPath) is { } folder && !Directory.Exists(folder))
            throw new UsageException($"cannot write '{path}': there is no folder '{folder}'.");
        if (File.Exists(file.RealPath) && Explaining(path, () => IsReadOnly(file)))
            throw new UsageException($"cannot write '{path}': it is read-only.");
        return file;
    }

    /// <summary>Renaming a draft asks nothing of the file it replaces, and root may open any file.</summary>
    private static bool IsReadOnly(FileIdentity file)
    {
        if (OperatingSystem.IsWindows())
            return new FileInfo(file.RealPath).IsReadOnly;
        if (!File.GetUnixFileMode(file.RealPath).HasFlag(UnixFileMode.UserWrite))
            return true;
        // This throws for another user's file. Opening a pipe would end its reader.
        if (!file.IsStream)
            File.OpenHandle(file.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        return false;
    }

    private static T Explaining<T>(string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, error);
        }
    }

    private static UsageException Refusal(string path, Exception error) =>
        new($"cannot write '{path}': {(error is IOException ? error.Message : "permission denied.")}");

    /// <summary>Standard output may be a file that already holds something.</summary>
    private static void Append(string path, string text)
    {
        using var writer = new StreamWriter(
            new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite)
        );
        writer.Write(text);
    }

    private static void Replace(string path, string text)
    {
        using var held = Replacing.EnterScope();
        var draft = Path.Combine(Path.GetDirectoryName(path)!, $".episym-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllText(draft, text);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
