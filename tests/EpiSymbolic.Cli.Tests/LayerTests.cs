using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EpiSymbolic.Cli.Tests;

/// <summary>Reads the compiled code, so that no way of writing a name hides a use.</summary>
public class LayerTests
{
    private const int TrustedLayers = 5;

    /// <summary>As in docs/architecture.md. Each uses only those before it.</summary>
    private static readonly string[] Layers =
    [
        .. "Algebra Syntax Facts Systems Theorems".Split(' '),
        .. "Common Search Conventions Import Numerics Printing Typesetting Dynamics Tactics Narration".Split(' '),
        .. "Claims Certificates Derivation Library Reports Cli".Split(' '),
    ];

    private static readonly ModuleDefinition[] Modules =
    [
        .. Directory
            .GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(path => Path.GetFileName(path).StartsWith("episym", StringComparison.OrdinalIgnoreCase))
            .Where(path => !path.EndsWith("Tests.dll", StringComparison.Ordinal))
            .Select(ModuleDefinition.ReadModule),
    ];

    private static IEnumerable<TypeDefinition> Types => Modules.SelectMany(module => module.GetTypes());

    [Fact]
    public void EachLayerUsesOnlyThoseBeforeIt()
    {
        var upwards =
            from type in Types
            where Rank(type) >= 0
            from used in Uses(type).SelectMany(Parts)
            where Rank(used) > Rank(type)
            select $"{Outermost(type).FullName} uses {Outermost(used).FullName}";
        Assert.Empty(upwards.Distinct());
        Assert.Equal(Enumerable.Range(0, Layers.Length), Types.Select(Rank).Where(k => k >= 0).Distinct().Order());
    }

    [Fact]
    public void TheTrustedProjectsCannotReferToAnyOther()
    {
        var trusted = Layers[..TrustedLayers].Select(layer => $"EpiSymbolic.{layer}").ToArray();
        var references = trusted
            .Select(name => Modules.Single(module => module.Assembly.Name.Name == name))
            .SelectMany(module => module.AssemblyReferences.Select(reference => reference.Name));
        Assert.All(references.Except(trusted), name => Assert.StartsWith("System.", name, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("EpiSymbolic.Theorems.Theorem", "By")]
    [InlineData("EpiSymbolic.Facts.Fact", "Check")]
    public void TheCompilerLetsOneMethodAloneMakeIt(string name, string maker)
    {
        var type = Types.Single(type => type.FullName == name);
        Assert.True(type.IsSealed);
        Assert.All(type.Methods.Where(method => method.IsConstructor), constructor => Assert.True(constructor.IsPrivate));
        Assert.All(type.Fields, field => Assert.True(field.IsInitOnly || field.IsLiteral));
        Assert.DoesNotContain(type.Properties, property => property.SetMethod is not null);
        var makers = Types
            .SelectMany(any => any.Methods)
            .Where(method => Code(method).Any(step => step.OpCode == OpCodes.Newobj && Makes(step, name)));
        Assert.Equal([$"{name}.{maker}"], makers.Select(method => $"{method.DeclaringType.FullName}.{method.Name}"));
    }

    private static bool Makes(Instruction step, string type) =>
        ((MethodReference)step.Operand).DeclaringType.FullName == type;

    private static IEnumerable<Instruction> Code(MethodDefinition method) => method.Body?.Instructions ?? [];

    private static TypeReference Outermost(TypeReference type) =>
        type.DeclaringType is { } outer ? Outermost(outer) : type;

    /// <summary>The position of a type's layer; -1 for the framework's types and those that the compiler adds.</summary>
    private static int Rank(TypeReference any)
    {
        var type = Outermost(any);
        var project = type.Scope?.Name.Replace(".dll", "", StringComparison.Ordinal);
        var layer = (project, type.Namespace.Split('.')) switch
        {
            (_, not ["EpiSymbolic", ..]) => null,
            ("episym", _) => "Cli",
            ("EpiSymbolic", [_, var folder, ..]) => folder,
            ("EpiSymbolic", _) => type.Name is "Verdict" or "Expectations" or "ValueForm" or "Workers" ? "Common" : "Library",
            _ => project!.Split('.')[1],
        };
        return layer is null ? -1
            : Layers.Contains(layer) ? Array.IndexOf(Layers, layer)
            : throw new InvalidOperationException($"{type.FullName} is in no layer.");
    }

    private static IEnumerable<TypeReference?> Uses(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(Mentioned),
            .. type.Methods.SelectMany(Code).SelectMany(step => Mentioned(step.Operand)),
        ];

    private static IEnumerable<TypeReference?> Mentioned(object? operand) =>
        operand switch
        {
            TypeReference type => [type],
            FieldReference field => [field.DeclaringType, field.FieldType],
            MethodReference method =>
            [
                method.DeclaringType,
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.ParameterType),
                .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
            ],
            _ => [],
        };

    private static IEnumerable<TypeReference> Parts(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
            TypeSpecification composed => Parts(composed.ElementType),
            _ => [type],
        };
}
