package dev.uncross.standalone;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.tngtech.archunit.core.domain.JavaModifier;
import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.market.control.RunningRound;
import dev.uncross.command.oversight.approval.Proposing;
import dev.uncross.command.register.importing.RegisterFile;
import dev.uncross.format.Json;
import dev.uncross.format.RequiredUnlessNullable;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Words;
import dev.uncross.plumbing.view.Consequence;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What springdoc cannot see in the routes: the conventions, the roles, the codes and examples. */
@SuppressWarnings("rawtypes") // Swagger's model hands its schemas out raw.
final class OpenApiRules implements OperationCustomizer, OpenApiCustomizer {
  private static final JsonNode EXAMPLES =
      Json.API.readTree(OpenApiRules.class.getResourceAsStream("/openapi-examples.json"));
  private static final String SOME_RULES = "Any of the settings of MarketRules";
  private static final String JSON = "application/json";

  /** The routes whose answer is a file, or can be one. */
  private static final Map<String, List<String>> FILES =
      Map.ofEntries(
          Map.entry("exportJournal", List.of("application/x-ndjson")),
          Map.entry("checkpointKeys", List.of("text/plain")),
          Map.entry("orderRecords", List.of("text/csv")),
          Map.entry("bankFile", List.of("application/octet-stream")),
          Map.entry("yearEnd", List.of("application/zip")),
          Map.entry("marketInvoices", List.of(JSON, "text/csv")),
          Map.entry("trades", List.of("text/csv")),
          Map.entry("postings", List.of("text/csv", "text/plain")),
          Map.entry("payoutFile", List.of("application/xml")),
          Map.entry("stream", List.of("text/event-stream")),
          Map.entry("feed", List.of(JSON, "text/event-stream")),
          Map.entry("executions", List.of(JSON, "text/csv")),
          Map.entry("entitlements", List.of(JSON, "text/csv")),
          Map.entry("fileLetters", List.of(JSON, "application/pdf")),
          Map.entry("copyLetters", List.of(JSON, "application/pdf")),
          Map.entry("document", List.of("application/pdf")),
          Map.entry("inviteAll", List.of(JSON, "text/csv")),
          Map.entry("annualStatement", List.of(JSON, "application/pdf")),
          Map.entry("register", List.of(JSON, "text/csv")),
          Map.entry("statement", List.of(JSON, "text/csv", "application/pdf")),
          Map.entry("invoice", List.of(JSON, "application/pdf", "application/xml")));

  private static final List<String> TABLES =
      List.of("text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  private static final Map<String, List<String>> UPLOADS =
      Map.of(
          "importRegister",
          TABLES,
          "importOrders",
          TABLES,
          "attachDocument",
          List.of("application/pdf"),
          "importStatements",
          List.of("application/xml", "application/zip"),
          "importReport",
          List.of("application/xml", "application/zip"));

  /**
   * The writes that never wait for a second operator, and runRound, which answers 202 in any case.
   */
  private static final Pattern NO_PROPOSAL =
      Pattern.compile(
          "admitMember|object|terminateMember|withdrawRuleChange|amendHolder|createMarket|setTechnicalMidPrice|nameCustodian|(close|open)Book|changeHolder|closeAccount|erasePersonalData|cancel(All)?Order.*|(suspend|resume|reinstate)M.*|(un)?freezeAccount|rebuildProjection|approve|reject|reviewAlert|invite(All)?|(un)?link|runRound|setContact|announce|translate|(attach|remove)Document|withdrawAnnouncement|mailInvitations?|fileLetters|copyLetters|reportBounce|withdrawApplication|(take|stop)Newcomers|requestAccount|(accept|refuse)Request");

  /** The records whose components are optional query parameters. */
  private static final List<Class<?>> OPTIONS =
      List.of(Reading.class, RegisterFile.Defaults.class, Days.class);

  private final Map<String, Class<?>> records = new HashMap<>();

  /** Keeps Swagger's Jackson 2 from taking a Jackson 3 tree for a bean. */
  @JsonAutoDetect(
      getterVisibility = JsonAutoDetect.Visibility.NONE,
      isGetterVisibility = JsonAutoDetect.Visibility.NONE,
      setterVisibility = JsonAutoDetect.Visibility.NONE)
  private interface Opaque {}

  OpenApiRules(ObjectMapperProvider mappers) {
    mappers.jsonMapper().addMixIn(JsonNode.class, Opaque.class);
    SpringDocUtils.getConfig()
        .addResponseWrapperToIgnore(Answer.class)
        .addRequestWrapperToIgnore(Paging.class, Moment.class)
        .addRequestWrapperToIgnore(OPTIONS.toArray(Class<?>[]::new))
        .replaceWithSchema(Money.class, decimal("^-?\\d+\\.\\d{2}$", "620.10"))
        .replaceWithSchema(Price.class, decimal("^\\d+\\.\\d{2}$", "62.01"))
        .replaceWithSchema(BigDecimal.class, decimal("^\\d+(\\.\\d+)?$", "0.003"))
        .replaceWithSchema(LocalTime.class, new StringSchema().example("14:00"))
        .replaceWithSchema(ObjectNode.class, new ObjectSchema().description(SOME_RULES))
        .replaceWithSchema(JsonNode.class, new ObjectSchema().additionalProperties(true));
    ProductCode.CLASSES.stream()
        .filter(
            type ->
                type.isRecord()
                    && !type.getPackageName().matches(".*\\.venue\\.(pages|task)")
                    && !type.getModifiers().contains(JavaModifier.PRIVATE))
        .forEach(type -> records.put(type.getSimpleName(), type.reflect()));
  }

  /**
   * A handler for another form of an answer has no summary, and is described with its JSON twin.
   */
  static boolean isDocumented(Method handler) {
    return handler.isAnnotationPresent(io.swagger.v3.oas.annotations.Operation.class);
  }

  @Override
  public Operation customize(Operation operation, HandlerMethod route) {
    String name = route.getMethod().getName();
    boolean read = route.hasMethodAnnotation(GetMapping.class);
    boolean keyed = route.getMethod().getReturnType() == Answer.class;
    Allowed allowed = route.getMethodAnnotation(Allowed.class);
    operation.operationId(name).tags(operation.getTags().subList(0, 1));
    operation.description(
        allowed == null
            ? "Public."
            : "Roles: "
                + Arrays.stream(allowed.value()).map(Role::toString).collect(joining(", "))
                + ".");
    operation.security(
        allowed == null ? List.of() : List.of(new SecurityRequirement().addList("token")));

    List<Class<?>> arguments = List.of(route.getMethod().getParameterTypes());
    Stream.of(
            arguments.contains(Paging.class) ? "limit cursor" : "",
            arguments.contains(Moment.class) ? "asOf asOfPosition" : "",
            read ? "minPosition" : "",
            keyed ? "Idempotency-Key dryRun Uncross-Language" : "")
        .flatMap(Pattern.compile(" ")::splitAsStream)
        .filter(shared -> !shared.isEmpty())
        .forEach(
            shared ->
                operation.addParametersItem(
                    new Parameter().$ref("#/components/parameters/" + shared)));
    arguments.stream()
        .filter(OPTIONS::contains)
        .flatMap(type -> Stream.of(type.getRecordComponents()))
        .forEach(
            option ->
                operation.addParametersItem(
                    parameter(
                        "query",
                        option.getName(),
                        option
                            .getAccessor()
                            .getAnnotation(io.swagger.v3.oas.annotations.Parameter.class)
                            .description(),
                        schemaOf(option.getType()))));
    if (name.equals("feed")) {
      operation.getParameters().removeIf(parameter -> "limit".equals(parameter.getName()));
      operation
          .addParametersItem(new Parameter().$ref("#/components/parameters/limit"))
          .addParametersItem(
              parameter(
                  "header",
                  "Last-Event-ID",
                  "In place of after, for a stream",
                  new IntegerSchema().format("int64")));
    }
    if (UPLOADS.containsKey(name)) {
      var types = new Content();
      UPLOADS.get(name).forEach(type -> types.addMediaType(type, file()));
      operation.requestBody(new RequestBody().required(true).content(types));
    } else if (operation.getRequestBody() != null) {
      operation
          .getRequestBody()
          .getContent()
          .get(JSON)
          .setExample(plain(EXAMPLES.required("requests").required(name)));
    }

    ApiResponse success = operation.getResponses().values().iterator().next();
    Content content = new Content();
    FILES
        .getOrDefault(name, List.of(JSON))
        .forEach(
            type ->
                content.addMediaType(
                    type,
                    type.equals(JSON)
                        ? requireNonNull(success.getContent().get(JSON), name)
                        : file()));
    success
        .content(content)
        .addHeaderObject(
            Routes.POSITION_HEADER,
            new Header().$ref("#/components/headers/" + Routes.POSITION_HEADER));
    if (keyed && !NO_PROPOSAL.matcher(name).matches()) {
      operation
          .getResponses()
          .addApiResponse(
              "202",
              new ApiResponse()
                  .description("With approvals on, an operator's write has only been proposed")
                  .content(
                      new Content()
                          .addMediaType(
                              JSON, new MediaType().schema(new Schema<>().$ref("ProposedWrite")))));
    }
    if (name.equals("runRound")) {
      success.getContent().get(JSON).setSchema(new Schema<>().$ref("StartedOrProposedRound"));
    } else if (name.equals("approve")) {
      // It answers as the write would.
      var any =
          new Content()
              .addMediaType(JSON, new MediaType().schema(new Schema<>().$ref("AnyAnswer")));
      Stream.of("200", "201", "202")
          .forEach(
              status ->
                  operation
                      .getResponses()
                      .addApiResponse(
                          status,
                          new ApiResponse()
                              .description("The answer of the write that was proposed")
                              .content(any)));
    }
    IntStream.concat(
            IntStream.of(400, 404, 405, 429, 500, 503),
            IntStream.concat(
                allowed == null ? IntStream.empty() : IntStream.of(401, 403),
                read
                    ? IntStream.concat(
                        IntStream.of(406),
                        name.equals("executions") ? IntStream.of(409) : IntStream.empty())
                    : IntStream.of(409, 413, 415, 422)))
        .forEach(
            status ->
                operation
                    .getResponses()
                    .addApiResponse(
                        "" + status, new ApiResponse().$ref("#/components/responses/" + status)));
    return operation;
  }

  @Override
  public void customise(OpenAPI api) {
    api.info(
            new Info()
                .title("Uncross")
                .version("1")
                .description(
                    "A weekly call auction. GETs go to the query service and all else to the command service. Amounts and prices are "
                        + "strings, and may also be sent as numbers. The routes tagged Sandbox exist only in a sandbox."))
        .servers(List.of(new Server().url("/")))
        .tags(
            api.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .map(operation -> operation.getTags().get(0))
                .distinct()
                .sorted()
                .map(
                    tag ->
                        new io.swagger.v3.oas.models.tags.Tag()
                            .name(tag)
                            .description(EXAMPLES.required("tags").required(tag).asString()))
                .toList());
    Components components = api.getComponents();
    components
        .addSecuritySchemes(
            "token",
            new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .bearerFormat("JWT"))
        .addHeaders(
            Routes.POSITION_HEADER,
            new Header()
                .schema(new IntegerSchema().format("int64"))
                .description("Pass a write's as minPosition to read it back"))
        .addParameters(
            "limit",
            parameter(
                "query",
                "limit",
                "Items to a page, up to 1,000",
                new IntegerSchema()._default(100)))
        .addParameters(
            "cursor",
            parameter(
                "query", "cursor", "The value of next in the page before", new StringSchema()))
        .addParameters(
            "asOf",
            parameter("query", "asOf", "A business time", new StringSchema().format("date-time")))
        .addParameters(
            "asOfPosition",
            parameter(
                "query", "asOfPosition", "A journal position", new IntegerSchema().format("int64")))
        .addParameters(
            "minPosition",
            parameter(
                "query",
                "minPosition",
                "Wait up to 5 s for the read models to reach this position",
                new IntegerSchema().format("int64")))
        .addParameters(
            "dryRun",
            parameter(
                "query",
                "dryRun",
                "Decide everything, store nothing, and answer as the write would",
                new BooleanSchema()._default(false)))
        .addParameters(
            Words.HEADER,
            parameter(
                "header",
                Words.HEADER,
                "For a page: a dry run says its effects in this language, and a refusal may have a message",
                new StringSchema().example("nl")))
        .addParameters(
            "Idempotency-Key",
            parameter(
                "header",
                "Idempotency-Key",
                "A repeat of an accepted request gets the first answer and does nothing",
                new StringSchema().maxLength(200)));
    Stream.of(
            Problem.class,
            Consequence.class,
            RunningRound.StartedRound.class,
            Proposing.ProposedWrite.class)
        .forEach(
            type ->
                ModelConverters.getInstance()
                    .readAll(new AnnotatedType(type))
                    .forEach(components::addSchemas));
    Arrays.stream(Code.values())
        .collect(groupingBy(Code::status))
        .forEach((status, codes) -> components.addResponses("" + status, problems(codes)));
    Map<String, Schema> schemas = components.getSchemas();
    schemas.put("AnyAnswer", new ObjectSchema().additionalProperties(true));
    schemas.put(
        "StartedOrProposedRound",
        new Schema<>()
            .addOneOfItem(new Schema<>().$ref("StartedRound"))
            .addOneOfItem(new Schema<>().$ref("ProposedWrite")));
    schemas.forEach(this::complete);
    answersOfWrites(api)
        .map(schemas::get)
        .filter(schema -> schema.getProperties() != null)
        .forEach(
            schema ->
                schema
                    .addProperty(
                        "effects",
                        new ArraySchema()
                            .items(new Schema<>().$ref("Consequence"))
                            .description(
                                "In a dry run with Uncross-Language: all that the write would do"))
                    .addProperty(
                        "warnings",
                        new ArraySchema()
                            .items(new StringSchema())
                            .description(
                                "In the answer to a write: what is allowed, but probably a slip")));
    schemas.put(
        "SomeRules",
        new ObjectSchema()
            .description(SOME_RULES)
            .properties(schemas.get("MarketRules").getProperties()));
    List.copyOf(schemas.values()).forEach(schema -> referToNamedSchemas(schema, schemas));
    String whole = io.swagger.v3.core.util.Json.pretty(api);
    schemas.keySet().removeIf(name -> !whole.contains("/schemas/" + name + "\""));
  }

  /** The names of their schemas. */
  private static Stream<String> answersOfWrites(OpenAPI api) {
    return Stream.concat(
        Stream.of("StartedRound"),
        api.getPaths().values().stream()
            .flatMap(path -> path.readOperations().stream())
            .filter(
                operation ->
                    operation.getParameters() != null
                        && operation.getParameters().stream()
                            .anyMatch(
                                parameter ->
                                    "#/components/parameters/dryRun".equals(parameter.get$ref())))
            .flatMap(operation -> operation.getResponses().values().stream())
            .filter(response -> response.getContent() != null)
            .map(
                response ->
                    response.getContent().get(JSON).getSchema().get$ref().replaceFirst(".*/", "")));
  }

  /**
   * In OpenAPI 3.0 nothing beside a reference can let null in, so a schema that may be null gets a
   * twin.
   */
  private static void referToNamedSchemas(Schema<?> schema, Map<String, Schema> schemas) {
    if (schema.getProperties() == null) {
      return;
    }
    schema
        .getProperties()
        .replaceAll(
            (field, property) -> {
              String name =
                  SOME_RULES.equals(property.getDescription())
                      ? "SomeRules"
                      : property.getAllOf() == null
                          ? null
                          : ((Schema) property.getAllOf().get(0)).get$ref().replaceFirst(".*/", "");
              if (name == null) {
                return property;
              } else if (!Boolean.TRUE.equals(property.getNullable())) {
                return new Schema<>().$ref(name);
              }
              Schema named = schemas.get(name);
              schemas.put(
                  name + "OrNull",
                  new ObjectSchema()
                      .nullable(true)
                      .properties(named.getProperties())
                      .required(named.getRequired()));
              return new Schema<>().$ref(name + "OrNull");
            });
  }

  /** Marks what is required and what can be null, from the record's JSpecify annotations. */
  private void complete(String name, Schema<?> schema) {
    Class<?> type = records.get(name.startsWith("Listing") ? "Listing" : name);
    if (type != null && schema.getProperties() != null) {
      complete(type, schema);
    }
  }

  private static void complete(Class<?> type, Schema<?> schema) {
    for (RecordComponent component : type.getRecordComponents()) {
      String name = component.getName();
      Schema property = schema.getProperties().get(name);
      if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
        complete(component.getType(), schema);
        continue;
      }
      if (property.get$ref() == null
          && EXAMPLES.required("fields").has(name)
          && "string".equals(property.getType())) {
        property.setExample(EXAMPLES.required("fields").get(name).asString());
      }
      if (RequiredUnlessNullable.isRequired(component)) {
        schema.addRequiredItem(name);
      } else if (property.get$ref() == null) {
        property.setNullable(true);
        if (property.getEnum() != null && !property.getEnum().contains(null)) {
          property.addEnumItemObject(null);
        }
      } else {
        schema.addProperty(name, new Schema<>().nullable(true).addAllOfItem(property));
      }
    }
  }

  private static ApiResponse problems(List<Code> codes) {
    MediaType problem = new MediaType().schema(new Schema<>().$ref("Problem"));
    codes.forEach(
        code ->
            problem.addExamples(
                code.name(),
                new Example()
                    .summary(code.name())
                    .value(
                        plain(
                            Json.API.valueToTree(
                                Problem.of(new Refusal(code, code.title() + ".")))))));
    return new ApiResponse()
        .description(
            codes.stream().map(code -> code + ": " + code.title() + ".").collect(joining("\n\n")))
        .content(new Content().addMediaType("application/problem+json", problem));
  }

  private static Schema<?> schemaOf(Class<?> option) {
    return option.isEnum()
        ? new StringSchema()
            ._enum(Stream.of(option.getEnumConstants()).map(Object::toString).toList())
        : option == LocalDate.class
            ? new StringSchema().format("date")
            : option == Boolean.class ? new BooleanSchema() : new StringSchema();
  }

  private static Parameter parameter(String in, String name, String description, Schema<?> schema) {
    return new Parameter().in(in).name(name).description(description).schema(schema);
  }

  private static Schema decimal(String pattern, String example) {
    return new StringSchema().pattern(pattern).example(example);
  }

  private static MediaType file() {
    return new MediaType().schema(new StringSchema().format("binary"));
  }

  private static Object plain(JsonNode json) {
    return Json.API.treeToValue(json, Object.class);
  }
}
