using System.Buffers;
using System.Text;
using System.Text.Unicode;
using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>The one place where an input file becomes text.</summary>
internal static class TextFile
{
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static SourceText Read(string path)
    {
        if (Directory.Exists(path))
            throw Refusal(path, "this is a folder, and a file is needed");
        try
        {
            return Decode(path, ReadBytes(path));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Refusal(path, "there is no such file", SimilarFile(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, $"the file cannot be read: {error.Message}");
        }
    }

    /// <summary>
    /// Decodes UTF-8, UTF-16 or UTF-32, marked or not, and otherwise a declared encoding or Windows-1252.
    /// </summary>
    public static SourceText Decode(string path, ReadOnlySpan<byte> bytes)
    {
        if (BinaryFormat(bytes) is { } format)
            throw Refusal(path, $"this is {format}, not a text file", "Save or export the model as plain text.");
        int? doubtfulLine = null;
        var text = WideEncoding(bytes)?.GetString(bytes) ?? DecodeNarrow(bytes, out doubtfulLine);
        // An export with fields of fixed width leaves a few NULs. A binary file has many.
        var source = new SourceText(path, text.AsSpan().Count('\0') <= 8 ? text.Replace("\0", "") : text)
        {
            DoubtfulLine = doubtfulLine,
        };
        return source.Text.IndexOf('\0') is >= 0 and var nul
            ? throw new InputException(
                new Diagnostic(
                    path,
                    source.PlaceOf(nul),
                    "there is a NUL byte here, so this is not a text file",
                    "Save it as UTF-8 text."
                )
            )
            : source;
    }

    // The length of a pipe or a device is not known beforehand.
    private static byte[] ReadBytes(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
        using var content = new MemoryStream();
        var buffer = new byte[1 << 15];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            content.Write(buffer, 0, count);
            if (content.Length > InputLimits.FileBytes)
                throw Refusal(path, $"the file is larger than the limit of {InputLimits.FileBytes >> 20} MiB");
        }
        return content.ToArray();
    }

    private static string? BinaryFormat(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or an Office document",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Office document",
            [0x1F, 0x8B, ..] => "a gzip archive",
            _ when bytes.StartsWith("%PDF-"u8) => "a PDF document",
            _ when bytes.StartsWith(@"{\rtf"u8) => "a rich-text document",
            _ => null,
        };

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..])
            return Encoding.UTF32;
        if (bytes is [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..])
            return new UTF32Encoding(bigEndian: true, byteOrderMark: false);
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return bytes[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode;
        // Without a mark, UTF-16 shows in the zero halves of its Latin letters.
        int even = 0,
            odd = 0,
            pairs = Math.Min(bytes.Length / 2, 512);
        for (var i = 0; i < pairs; i++)
        {
            even += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
            odd += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
        }
        return odd > pairs / 4 ? Encoding.Unicode
            : even > pairs / 4 ? Encoding.BigEndianUnicode
            : null;
    }

    private static string DecodeNarrow(ReadOnlySpan<byte> bytes, out int? doubtfulLine)
    {
        doubtfulLine = null;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var legacy = DeclaredEncoding(bytes) ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        // A file that two editors have touched can be UTF-8 but for some lines or some bytes.
        var mostlyUtf8 =
            Encoding
                .UTF8.GetString(bytes)
                .Sum(c =>
                    c == '\uFFFD' ? -1
                    : char.IsAscii(c) ? 0
                    : 1
                ) > 0;
        var lines = new List<string>();
        foreach (var range in bytes.Split((byte)'\n'))
        {
            var isMixed = mostlyUtf8 || Utf8.IsValid(bytes[range]);
            lines.Add(isMixed ? DecodeMixed(bytes[range], legacy) : legacy.GetString(bytes[range]));
            if (!isMixed && legacy.CodePage == 1252 && HasPairedBytes(bytes[range]))
                doubtfulLine ??= lines.Count;
        }
        return string.Join('\n', lines);
    }

    private static string DecodeMixed(ReadOnlySpan<byte> bytes, Encoding legacy)
    {
        var text = new StringBuilder();
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            var isValid = Rune.DecodeFromUtf8(bytes, out var rune, out length) == OperationStatus.Done;
            text.Append(isValid ? rune.ToString() : legacy.GetString(bytes[..length]));
        }
        return text.ToString();
    }

    // The code pages of East Asia use two high bytes for a character. In Western text such pairs are rare, but for
    // signs.
    private static bool HasPairedBytes(ReadOnlySpan<byte> line)
    {
        static bool IsHigh(byte b) =>
            b >= 0x80 && b is not ((>= 0x91 and <= 0x97) or 0xA0 or 0xB2 or 0xB3 or 0xB5 or 0xB7 or 0xD7);
        for (var i = 1; i < line.Length; i++)
        {
            if (IsHigh(line[i - 1]) && IsHigh(line[i]))
                return true;
        }
        return false;
    }

    private static Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes)
    {
        var words = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 100)]).Split('"', '\'');
        var at = Array.FindIndex(words, word => word.TrimEnd(' ', '=').EndsWith("encoding", StringComparison.Ordinal));
        return bytes.StartsWith("<?xml"u8) && at >= 0 && at + 1 < words.Length
            ? CodePagesEncodingProvider.Instance.GetEncoding(words[at + 1])
            : null;
    }

    private static string? SimilarFile(string path)
    {
        try
        {
            var folder = Path.GetDirectoryName(path);
            var names = Directory
                .EnumerateFiles(string.IsNullOrEmpty(folder) ? "." : folder)
                .Take(2000)
                .Select(Path.GetFileName);
            var name = Path.GetFileName(path);
            var similar = File.Exists(path + ".epi")
                ? name + ".epi"
                : Names.Nearest(name, names.OfType<string>().Order());
            return similar is null ? null : $"Did you mean {Path.Join(folder, similar)}?";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static InputException Refusal(string path, string message, string? fix = null) =>
        new(new Diagnostic(path, new Place(1, 1), message, fix));
}
