// Shows the OpenAPI schema. A token that is typed in stays in this page's memory alone.

const domNode = document.getElementById("docs");

SwaggerUIBundle({
  domNode,
  url: domNode.dataset.schema,
  deepLinking: true,
  defaultModelsExpandDepth: -1,
  validatorUrl: null, // it would send the schema's address to another site
});
