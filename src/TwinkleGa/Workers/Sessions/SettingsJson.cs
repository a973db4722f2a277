using System.Collections;
using System.Text;
using System.Text.Json;
using TwinkleGa.Arguments;
using TwinkleGa.Packing;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Checks;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Workers.Sessions;

/// <summary><see cref="ShellSettings"/> for another machine.</summary>
internal sealed record SettingsJson(
    Dictionary<string, JsonElement> Preferences, Dictionary<string, SettingsJson.EncodingJson> Encodings, Version? StrictVersion,
    string Culture, string UICulture, string? DefaultInUse, SettingsJson.MemberJson[] Members, string[] TypeFiles,
    Dictionary<string, Dictionary<string, JsonElement>> ModuleVariables)
{
    public static SettingsJson Pack(CapturedScript script, Func<ScriptBlock, int> number)
    {
        var settings = ShellSettings.Of(script);
        RefuseLostTypeNames(script, settings.Types);
        var encodings = settings.Preferences.Where(preference => preference.Value is Encoding)
            .ToDictionary(preference => preference.Key, preference => EncodingJson.Of((Encoding)preference.Value!));
        var others = settings.Preferences.Where(preference => preference.Value is not Encoding && !IsOfTheMachine(preference.Key));
        var members = settings.Types.Members.Select(member =>
            new MemberJson(member.TypeName, member.Name, member.Kind, PackValue($"the type data '{member.Name}'", member.Value)));
        return new(
            PackVariables(others), encodings, settings.StrictVersion, settings.Culture, settings.UICulture, settings.DefaultInUse,
            [.. members], [.. settings.Types.Files.Where(file => !IsOfInstalledModule(file))],
            settings.ModuleVariables.ToDictionary(module => module.Key, module => PackVariables(module.Value)));

        JsonElement PackValue(string subject, object? value) =>
            Json.ToElement(ScriptJson.StrictPacker(script.Role, subject, number).Pack(value));

        Dictionary<string, JsonElement> PackVariables(IEnumerable<KeyValuePair<string, object?>> variables) =>
            variables.ToDictionary(variable => variable.Key, variable => PackValue($"${variable.Key}", variable.Value));
    }

    public ShellSettings Unpack(ValueUnpacker unpacker)
    {
        var preferences = UnpackVariables(Preferences);
        foreach (var (name, encoding) in Encodings)
        {
            preferences[name] = encoding.ToEncoding();
        }

        var members = Members.Select(member => new TypeMember(member.TypeName, member.Name, member.Kind, unpacker.Unpack(member.Value)));
        return new(preferences, StrictVersion, Culture, UICulture, DefaultInUse, new([.. members], TypeFiles),
            ModuleVariables.ToDictionary(module => module.Key, module => UnpackVariables(module.Value)));

        Dictionary<string, object?> UnpackVariables(Dictionary<string, JsonElement> variables) =>
            variables.ToDictionary(variable => variable.Key, variable => unpacker.Unpack(variable.Value));
    }

    /// <summary>Options for further sessions hold proxies and credentials, which stay on their machine.</summary>
    private static bool IsOfTheMachine(string preference) => preference.EndsWith("PSSessionOption", StringComparison.Ordinal);

    /// <summary>Such a file comes with its module, wherever that is installed on the other machine.</summary>
    private static bool IsOfInstalledModule(string file) => (Environment.GetEnvironmentVariable("PSModulePath") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Any(folder => file.StartsWith(folder, StringComparison.OrdinalIgnoreCase));

    /// <summary>A copy of a custom object has only its properties, so type data would no longer reach it.</summary>
    private static void RefuseLostTypeNames(CapturedScript script, TypeExtensions types)
    {
        foreach (var (key, value) in types.IsEmpty ? [] : script.Variables.ToList())
        {
            var typeNames = CustomObjects(value, depth: 0).SelectMany(custom => custom.TypeNames.SkipLast(2)).Distinct();
            if (typeNames.FirstOrDefault(types.Extends) is { } typeName)
            {
                throw ScriptJson.Refusal(script.Role, $"uses ${CapturedScript.NameOf(key)}, whose type data for {typeName} would not reach "
                    + "a copy. Give the object plain properties, or use a function.");
            }
        }
    }

    private static IEnumerable<PSObject> CustomObjects(object? value, int depth)
    {
        const int Deepest = 4;
        return Values.Unwrap(value) switch
        {
            _ when depth > Deepest => [],
            PSObject custom =>
                custom.Properties.OfType<PSNoteProperty>().SelectMany(note => CustomObjects(note.Value, depth + 1)).Append(custom),
            IList or IDictionary => Samples.Entries([value]).SelectMany(entry => CustomObjects(entry, depth + 1)),
            _ => [],
        };
    }

    internal sealed record MemberJson(string TypeName, string Name, PSMemberTypes Kind, JsonElement Value);

    internal sealed record EncodingJson(int CodePage, bool HasPreamble)
    {
        public static EncodingJson Of(Encoding encoding) => new(encoding.CodePage, encoding.Preamble.Length > 0);

        public Encoding ToEncoding() => CodePage == Encoding.UTF8.CodePage ? new UTF8Encoding(HasPreamble) : Encoding.GetEncoding(CodePage);
    }
}
