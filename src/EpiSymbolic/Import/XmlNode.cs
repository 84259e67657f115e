using System.Text;
using System.Xml;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>An element of an XML document, named without its prefix, with its place.</summary>
internal sealed class XmlNode(string name, Place place)
{
    private readonly StringBuilder text = new();

    public string Name => name;
    public Place Place => place;
    public Dictionary<string, string> Attributes { get; } = [];
    public List<XmlNode> Children { get; } = [];

    /// <summary>The text within the element, with a bar for each <c>sep</c> element of MathML.</summary>
    public string Text => text.ToString().Trim();

    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute)?.Trim();

    public XmlNode? Child(string child) => Children.Find(node => node.Name == child);

    /// <summary>The members of a list such as <c>listOfSpecies</c>.</summary>
    public IEnumerable<XmlNode> List(string list) =>
        Children.Where(node => node.Name == list).SelectMany(node => node.Children);

    /// <summary>Reads a document, leaving out notes and annotations. No DTD is read and no entity is fetched.</summary>
    /// <param name="xml">The document.</param>
    /// <param name="log">Makes the errors.</param>
    /// <param name="within">The place to give every element, for a document inside another format.</param>
    public static XmlNode Read(string xml, DiagnosticLog log, Place? within = null)
    {
        var content = xml.TrimStart();
        var skippedLines = xml.AsSpan(0, xml.Length - content.Length).Count('\n');
        Place At(int line, int column) =>
            within ?? new Place(Math.Max(line, 1) + skippedLines, Math.Max(column - 1, 1));
        using var reader = new XmlTextReader(new StringReader(content))
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            Namespaces = false,
            EntityHandling = EntityHandling.ExpandEntities,
        };
        try
        {
            return Read(reader, log, () => At(reader.LineNumber, reader.LinePosition));
        }
        catch (XmlException error)
        {
            throw xml.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var at && error.LineNumber == 0
                ? log.Failure(
                    within ?? log.Source.PlaceOf(at),
                    "a document type declaration (DTD) is not read",
                    "Remove the DOCTYPE, and write out any entity that the DTD defines."
                )
                : log.Failure(
                    At(error.LineNumber, error.LinePosition),
                    $"this is not well-formed XML: {error.Message.Split(" Line ")[0]}"
                );
        }
    }

    private static XmlNode Read(XmlTextReader reader, DiagnosticLog log, Func<Place> here)
    {
        var open = new Stack<XmlNode>([new XmlNode("", default)]);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.EndElement)
                open.Pop();
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                open.Peek().text.Append(reader.Value);
            if (reader.NodeType != XmlNodeType.Element)
                continue;
            var node = new XmlNode(reader.Name[(reader.Name.IndexOf(':') + 1)..], here());
            log.Spend(2, node.Place);
            if (open.Count > InputLimits.DocumentDepth)
                throw log.Failure(
                    node.Place,
                    $"elements are nested deeper than the limit of {InputLimits.DocumentDepth} levels"
                );
            if (node.Name == "sep")
                open.Peek().text.Append('|');
            else if (node.Name is not ("notes" or "annotation" or "annotation-xml"))
                open.Peek().Children.Add(node);
            if (!reader.IsEmptyElement)
                open.Push(node);
            while (reader.MoveToNextAttribute())
                node.Attributes[reader.Name] = reader.Value;
        }
        return open.Peek().Children.FirstOrDefault() ?? throw log.Failure(here(), "the document has no content");
    }
}
