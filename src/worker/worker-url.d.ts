/** Made by scripts/worker-plugin.js. */
declare module "worker-url:*" {
  const url: string;
  export default url;
}
