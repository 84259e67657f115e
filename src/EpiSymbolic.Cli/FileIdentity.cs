using System.Runtime.InteropServices;
using System.Text;

namespace EpiSymbolic.Cli;

/// <summary>Which file a path leads to, however the path is spelt.</summary>
/// <param name="RealPath">The path with every link followed. The file need not exist.</param>
/// <param name="Node">What all its hard links share, where the system tells.</param>
/// <param name="IsSpecial">Whether it is a pipe or a device, which holds nothing that could be lost.</param>
internal sealed record FileIdentity(string RealPath, (ulong Device, ulong Inode)? Node, bool IsSpecial)
{
    private const int MostLinks = 40;

    /// <summary>Whether it is written to and never replaced. So is a file behind a name like /dev/stdout.</summary>
    public bool IsStream => IsSpecial || IsDescriptor(RealPath);

    /// <exception cref="IOException">The links form a loop.</exception>
    public static FileIdentity Of(string path)
    {
        var links = 0;
        var real = Followed(Path.GetFullPath(path), ref links);
        return OperatingSystem.IsLinux() && Status(real) is { } status
            ? new(real, (status.Device, status.Inode), !status.IsRegular)
            // Without a status, a pipe or a device cannot be told from an empty file.
            : new(real, null, new FileInfo(real) is { Exists: true, Length: 0 } || IsWindowsDevice(real));
    }

    public bool IsSameAs(FileIdentity other) =>
        Node is not null && other.Node is not null
            ? Node == other.Node
            : RealPath.Equals(
                other.RealPath,
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    private static bool IsWindowsDevice(string path) => path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static bool IsDescriptor(string path) =>
        path.Split('/') is ["", "dev", "fd", _] or ["", "proc", _, "fd", _];

    /// <summary>Folders are followed first, as a link's <c>..</c> starts from where the link really is.</summary>
    private static string Followed(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not { } written)
            return path;
        var folder = Followed(written, ref links);
        var here = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (IsDescriptor(here) || new FileInfo(here).LinkTarget is not { } target)
            return here;
        return ++links <= MostLinks
            ? Followed(Path.Combine(folder, target), ref links)
            : throw new IOException("its links form a loop.");
    }

    private static FileStatus? Status(string path)
    {
        const int WorkingFolder = -100;
        const uint TypeAndInode = 0x101;
        try
        {
            return Statx(WorkingFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, TypeAndInode, out var status) == 0
                ? status
                : null;
        }
        catch (Exception missing) when (missing is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    // The framework tells neither a file's type nor its inode. Unlike stat, this has one layout on every processor.
    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, out FileStatus status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct FileStatus
    {
        [FieldOffset(28)]
        public readonly ushort Mode;

        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(136)]
        public readonly ulong Device;

        public bool IsRegular => (Mode & 0xF000) == 0x8000;
    }
}
