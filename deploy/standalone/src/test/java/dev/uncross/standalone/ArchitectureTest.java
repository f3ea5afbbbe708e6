package dev.uncross.standalone;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Controller;

class ArchitectureTest {
  private static final JavaClasses CODE = ProductCode.CLASSES;
  private static final DescribedPredicate<JavaClass> CONTROLLER =
      DescribedPredicate.describe(
          "are controllers", type -> type.isMetaAnnotatedWith(Controller.class));

  @Test
  void theRulesNeedNoFrameworkInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("dev.uncross.shared..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.uncross.shared..",
            "java.lang..",
            "java.math",
            "java.time..",
            "java.util..",
            "org.pcollections",
            "org.jspecify..",
            "")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("dev.uncross.shared..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class)
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "command,query",
    "query,command",
    "plumbing,command",
    "plumbing,query",
    "command,standalone",
    "query,standalone",
    "command,audit",
    "plumbing,audit",
    "format,audit"
  })
  void aModuleKnowsNothingOfThoseBesideOrAboveIt(String module, String other) {
    noClasses()
        .that()
        .resideInAPackage("dev.uncross." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.uncross." + other + "..")
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"command", "query"})
  void aServicesPackagesFormNoCyclesAtEitherLevel(String service) {
    slices().matching("dev.uncross." + service + ".(*)..").should().beFreeOfCycles().check(CODE);
    slices()
        .matching("dev.uncross." + service + ".(*).(*)..")
        .should()
        .beFreeOfCycles()
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"command", "query"})
  void bothServicesGroupTheirPackagesUnderTheSameNames(String service) {
    assertThat(CODE.getPackage("dev.uncross." + service).getSubpackages())
        .extracting(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrder(
            "machinery",
            "market",
            "account",
            "trading",
            "custody",
            "register",
            "message",
            "oversight",
            "venue");
  }

  @Test
  void useCasesAndQueriesKnowNothingOfHttp() {
    DescribedPredicate<JavaClass> inside =
        resideInAPackage("dev.uncross.command..")
            .and(DescribedPredicate.not(resideInAPackage("..machinery.http")))
            .and(DescribedPredicate.not(CONTROLLER))
            .or(simpleNameEndingWith("Queries"));
    noClasses()
        .that(inside)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "jakarta.servlet..",
            "org.springframework.web..",
            "org.springframework.http..",
            "dev.uncross..http")
        .orShould()
        .callMethod(Caller.class, "current")
        .check(CODE);
  }

  @Test
  void routesOnlyTranslate() {
    noClasses()
        .that(CONTROLLER.and(resideInAnyPackage("dev.uncross.command..", "dev.uncross.query..")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Journal.class, Transaction.class, JdbcOperations.class, PersonalData.class)
        .check(CODE);
  }

  @Test
  void nothingReadsThroughAController() {
    assertThat(CODE.that(CONTROLLER))
        .isNotEmpty()
        .allSatisfy(
            controller ->
                assertThat(controller.getMethodCallsToSelf())
                    .allMatch(
                        call ->
                            call.getOriginOwner().equals(controller)
                                || call.getTarget()
                                    .resolveMember()
                                    .orElseThrow()
                                    .getModifiers()
                                    .contains(JavaModifier.STATIC)));
  }

  @Test
  void noTwoClassesOfTheServicesShareAName() {
    assertThat(
            CODE
                .that(
                    resideInAnyPackage(
                        "dev.uncross.command..",
                        "dev.uncross.query..",
                        "dev.uncross.plumbing..",
                        "dev.uncross.shared.."))
                .stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theVerifierNeedsOnlyTheEventsJacksonAndPicocli() {
    classes()
        .that()
        .resideInAnyPackage("dev.uncross.audit..", "dev.uncross.format..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.uncross.audit..",
            "dev.uncross.format..",
            "dev.uncross.shared..",
            "java..",
            "tools.jackson..",
            "com.fasterxml.jackson..",
            "picocli..",
            "org.jspecify..",
            "")
        .check(CODE);
  }

  @Test
  void businessTimeComesFromTheInjectedClock() {
    DescribedPredicate<JavaMethodCall> readsTheSystemClock =
        DescribedPredicate.describe(
            "read the system clock",
            call ->
                call.getName().equals("currentTimeMillis")
                    || (call.getTargetOwner().getPackageName().equals("java.time")
                        && call.getName().matches("now|system.*")));
    noClasses()
        .that()
        .resideInAnyPackage("dev.uncross.shared..", "dev.uncross.command..", "dev.uncross.query..")
        .should()
        .callMethodWhere(readsTheSystemClock)
        .check(CODE);
  }

  @Test
  void noFieldOfTheDomainIsAFloat() {
    noFields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage("dev.uncross.shared..", "dev.uncross.command..")
        // Its floats are places on a page.
        .and()
        .areDeclaredInClassesThat()
        .haveSimpleNameNotEndingWith("Pdf")
        .should()
        .haveRawType(double.class)
        .orShould()
        .haveRawType(float.class)
        .check(CODE);
  }

  @Test
  void theAuditCallsNoneOfTheCodeWhoseResultsItChecks() {
    DescribedPredicate<JavaMethodCall> appliesARule =
        DescribedPredicate.describe(
            "apply a rule",
            call ->
                call.getTargetOwner().getPackageName().startsWith("dev.uncross.shared")
                    && (call.getTargetOwner()
                            .getSimpleName()
                            .matches(
                                "Auction|Ladder|ProRata|Fees|Validity|WorkingDays|Amsterdam|.*State|OpenOrder")
                        || call.getName()
                            .matches(
                                "of|with|effect|postings|fees|cashChange|certificatesChange|times|rounded|plus|minus|allows|entitlement")));
    noClasses()
        .that()
        .resideInAPackage("dev.uncross.audit..")
        .should()
        .callMethodWhere(appliesARule)
        .check(CODE);
  }
}
