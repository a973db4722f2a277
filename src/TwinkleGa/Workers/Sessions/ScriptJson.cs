using System.Text.Json;
using TwinkleGa.Packing;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// A captured script for another machine. Blocks are numbers in a list that the whole problem shares, so each keeps its identity.
/// </summary>
internal sealed record ScriptJson(
    int Block, string Role, IReadOnlyList<string> Inputs, Dictionary<string, JsonElement> Variables, Dictionary<string, int> Functions,
    Dictionary<string, JsonElement> Ambient, Dictionary<string, int> ForeignFunctions, ScriptJson[] ForeignBlocks,
    HashSet<ModuleReference> Modules, Dictionary<string, string> Aliases, HashSet<string> LeftBehind, HashSet<string> BlockHolders,
    Version? StrictVersion, SettingsJson? Settings = null, string? Name = null)
{
    /// <summary>A packer that refuses, by the name given, what cannot be rebuilt.</summary>
    public static ValuePacker StrictPacker(string role, string subject, Func<ScriptBlock, int> number) => new(
        block => number(block),
        other => throw Refusal(role, $"uses {subject}, which holds a [{other.GetType()}] that cannot be copied to another machine. "
            + "Numbers, text, dates, arrays, lists, tables and custom objects can; create anything else inside the block."));

    public static FaultException Refusal(string role, string obstacle) =>
        Fault.Of(FaultKind.InvalidOperation, "CannotTravel", $"{role} cannot run on a session: it {obstacle}");

    /// <summary>Call it on the cmdlet's thread, whose settings go along.</summary>
    public static ScriptJson Pack(CapturedScript script, Func<ScriptBlock, int> number) =>
        PackCaptured(script, number) with { Settings = SettingsJson.Pack(script, number), Name = script.Name };

    private static ScriptJson PackCaptured(CapturedScript script, Func<ScriptBlock, int> number)
    {
        var dependencies = script.Dependencies;
        return new(
            number(script.Block), script.Role, script.Inputs, PackValues(script.Variables), Number(script.Functions),
            PackValues(dependencies.Ambient), Number(dependencies.ForeignFunctions),
            [.. dependencies.ForeignBlocks.Values.Select(foreign => PackCaptured(foreign, number))],
            dependencies.Modules, dependencies.Aliases, dependencies.LeftBehind, dependencies.BlockHolders, dependencies.StrictVersion);

        Dictionary<string, int> Number(IReadOnlyDictionary<string, ScriptBlock> functions) =>
            functions.ToDictionary(function => function.Key, function => number(function.Value));

        Dictionary<string, JsonElement> PackValues(IReadOnlyDictionary<string, object?> variables) => variables.ToDictionary(
            variable => variable.Key,
            variable => Json.ToElement(
                StrictPacker(script.Role, $"${CapturedScript.NameOf(variable.Key)}", number).Pack(variable.Value)));
    }

    public CapturedScript Unpack(ScriptBlock[] blocks, ValueUnpacker unpacker)
    {
        var names = StringComparer.OrdinalIgnoreCase;
        return new(blocks[Block], Role, Inputs, UnpackValues(Variables), Find(Functions))
        {
            Name = Name,
            Dependencies = new()
            {
                StrictVersion = StrictVersion,
                Settings = Settings?.Unpack(unpacker),
                Modules = Modules,
                Aliases = Aliases,
                Ambient = UnpackValues(Ambient),
                LeftBehind = LeftBehind,
                BlockHolders = BlockHolders,
                ForeignFunctions = Find(ForeignFunctions),
                ForeignBlocks = ForeignBlocks.ToDictionary(
                    foreign => blocks[foreign.Block], foreign => foreign.Unpack(blocks, unpacker)),
            },
        };

        Dictionary<string, ScriptBlock> Find(Dictionary<string, int> functions) =>
            functions.ToDictionary(function => function.Key, function => blocks[function.Value], names);

        Dictionary<string, object?> UnpackValues(Dictionary<string, JsonElement> variables) =>
            variables.ToDictionary(variable => variable.Key, UnpackValue, names);

        object? UnpackValue(KeyValuePair<string, JsonElement> variable)
        {
            try
            {
                return unpacker.Unpack(variable.Value);
            }
            catch (Exception error) when (ValueUnpacker.IsMalformed(error))
            {
                var name = CapturedScript.NameOf(variable.Key);
                throw PortabilityCheck.Refusal(Role, $"uses ${name}, which cannot be rebuilt there: {error.Message}");
            }
        }
    }
}
