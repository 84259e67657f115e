using System.Text;
using System.Text.Json;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>A JSON value with its place, which the library's own documents do not keep.</summary>
/// <param name="Key">Its name in the object that holds it.</param>
/// <param name="Text">A string's content or a number's digits; null for an object, an array or null.</param>
/// <param name="Place">Where it starts.</param>
internal sealed record JsonNode(string? Key, string? Text, Place Place)
{
    public List<JsonNode> Items { get; } = [];

    /// <summary>The member of this name, unless it is missing, null or empty.</summary>
    public JsonNode? this[string key] =>
        Items.Find(item =>
            key.Equals(item.Key?.Trim(), StringComparison.OrdinalIgnoreCase)
            && (item.Items.Count > 0 || !string.IsNullOrWhiteSpace(item.Text))
        );

    /// <summary>The members of an array, or a lone value that stands for one.</summary>
    public List<JsonNode> List(string key) =>
        this[key] is not { } list ? []
        : list.Text is not null || list.Items[0].Key is not null ? [list]
        : list.Items;

    public static JsonNode Read(DiagnosticLog log)
    {
        var bytes = Encoding.UTF8.GetBytes(log.Source.Text);
        BlankNonNumbers(bytes);
        try
        {
            return Read(bytes, log);
        }
        catch (JsonException error)
        {
            var line = (int)(error.LineNumber ?? 0) + 1;
            var lineBytes = Encoding.UTF8.GetBytes(log.Source.Line(line) ?? "");
            var column = Encoding.UTF8.GetCharCount(
                lineBytes,
                0,
                (int)Math.Min(error.BytePositionInLine ?? 0, lineBytes.Length)
            );
            throw log.Failure(
                new Place(line, column + 1),
                $"this is not valid JSON: {error.Message.Split(" LineNumber")[0]}"
            );
        }
        catch (InvalidOperationException)
        {
            throw log.Failure(new Place(1, 1), "this is not valid JSON: a string holds half of a surrogate pair");
        }
    }

    // Python writes NaN and Infinity, which JSON lacks. Each becomes an empty array of the same width, and so no value.
    private static void BlankNonNumbers(Span<byte> bytes)
    {
        for (var (i, quoted) = (0, false); i < bytes.Length; i += quoted && bytes[i] == '\\' ? 2 : 1)
        {
            quoted ^= bytes[i] == '"';
            var rest = bytes[i..];
            var length =
                quoted ? 0
                : rest.StartsWith("NaN"u8) ? 3
                : rest.StartsWith("Infinity"u8) ? 8
                : rest.StartsWith("-Infinity"u8) ? 9
                : 0;
            if (length == 0)
                continue;
            rest[..length].Fill((byte)' ');
            "[]"u8.CopyTo(rest);
        }
    }

    private static JsonNode Read(byte[] bytes, DiagnosticLog log)
    {
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = InputLimits.DocumentDepth,
            }
        );
        var open = new Stack<(JsonNode Node, HashSet<string> Keys)>([(new JsonNode(null, null, default), [])]);
        var (key, byteOffset, offset) = ((string?)null, 0, 0);
        while (reader.Read())
        {
            offset += Encoding.UTF8.GetCharCount(bytes, byteOffset, (int)reader.TokenStartIndex - byteOffset);
            byteOffset = (int)reader.TokenStartIndex;
            var place = log.Source.PlaceOf(offset);
            log.Spend(1, place);
            if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                open.Pop();
            }
            else if (reader.TokenType == JsonTokenType.PropertyName)
            {
                if (!open.Peek().Keys.Add(key = reader.GetString()!))
                    throw log.Failure(place, $"the key '{key}' is given twice in one object", "Remove one of the two.");
            }
            else
            {
                (var node, key) = (new JsonNode(key, TextOf(ref reader), place), null);
                open.Peek().Node.Items.Add(node);
                if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                    open.Push((node, []));
            }
        }
        return open.Peek().Node.Items[0];
    }

    private static string? TextOf(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString()!.Trim(),
            JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(
                reader.ValueSpan
            ),
            _ => null,
        };
}
