using Metro.Maps.Text;

namespace Metro.Maps.Tests.Text;

public class NameOrderTests
{
    [Theory]
    [InlineData(null, "5 Av|14 St|103 St|Bay Ridge|Baychester|École|Edge|King's Cross|Kingsbury")]
    [InlineData("de", "Ober|Ölberg|Ostbahnhof|Straße|Strauß|Zoo")]
    [InlineData("sv", "Odenplan|Zinkensdamm|Åkeshov|Ängbyplan|Östermalmstorg")]
    [InlineData("da", "Valby|Ørestad|Ålholm")]
    [InlineData("es-MX", "Nuevos|Núñez|Ñuble|Ópera")]
    [InlineData("cs", "Cukrovar|Černý Most|Hůrka|Chodov|Invalidovna")]
    [InlineData("tr", "Cumhuriyet|Çapa|Ilıca|İkitelli|Sultanahmet|Şişli")]
    [InlineData("hu", "Corvin|Cukor|Csepel|Oktogon|Stadion|Széll")]
    [InlineData("uk", "Героїв|Ґанок|Дарниця|Іподром|Київ")]
    [InlineData("ru", "Ежи|Ёлки|Ельня|Жулебино")]
    [InlineData("el", "Αγία|Άλιμος|Αττική|Ομόνοια")]
    [InlineData("zh", "北京|人民广场|西安|西单|中山")]
    [InlineData("ja", "あさくさ|ウエノ|えびす")]
    [InlineData("th", "กรุง|เขต|คลอง")]
    public void KeyOf_Names_AreInTheOrderOfTheLanguage(string? language, string names)
    {
        var order = new NameOrder(language);

        Assert.Equal(names.Split('|'), Enumerable.Reverse(names.Split('|')).OrderBy(order.KeyOf, StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("fr", "École", "E")]
    [InlineData("sv", "Östermalm", "Ö")]
    [InlineData("cs", "Chodov", "Ch")]
    [InlineData("tr", "İkitelli", "İ")]
    [InlineData(null, "103 St", "")]
    [InlineData("ko", "서울역", "")]
    public void InitialOf_Name_IsTheLetterThatItIsListedUnder(string? language, string name, string expected) =>
        Assert.Equal(expected, new NameOrder(language).InitialOf(name));
}
